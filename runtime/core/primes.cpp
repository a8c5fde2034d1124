// Primality and factoring up to 2^53: trial division by small primes, then Miller-Rabin with bases
// that leave no doubt at this size, and Pollard's rho.
#include "runtime/core/functions.h"
#include "runtime/core/sieve.h"
#include "runtime/value/list.h"
#include "runtime/value/number_text.h"
#include "runtime/value/operands.h"

#include <array>
#include <numeric>

namespace ltn::rt {
namespace {

/// The inverse of an odd number modulo 2^64, by Newton's method.
constexpr uint64_t inverseOf(uint64_t odd) {
  uint64_t inverse = (3 * odd) ^ 2; // Right in five bits; each step doubles that.
  for (int step = 0; step < 4; ++step)
    inverse *= 2 - (odd * inverse);
  return inverse;
}

/// Tests for divisibility by an odd prime with one multiplication.
struct SmallPrime {
  uint64_t value;
  uint64_t inverse = inverseOf(value);
  uint64_t largestQuotient = ~uint64_t{0} / value;

  bool divides(uint64_t number) const { return number * inverse <= largestQuotient; }
};

constexpr std::array<SmallPrime, 24> smallPrimes = {
    {{3},  {5},  {7},  {11}, {13}, {17}, {19}, {23}, {29}, {31}, {37}, {41},
     {43}, {47}, {53}, {59}, {61}, {67}, {71}, {73}, {79}, {83}, {89}, {97}}};

/// Below this, a number without a small prime factor is a prime.
constexpr uint64_t smallestRoughComposite = uint64_t{101} * 101;

/// Arithmetic modulo an odd number in Montgomery form, which needs no division.
class Modulus {
public:
  explicit Modulus(uint64_t value)
      : value_(value), inverse_(inverseOf(value)), one_((0 - value) % value) {}

  uint64_t one() const { return one_; }
  uint64_t minusOne() const { return value_ - one_; }
  /// The form of a number below 2^11.
  uint64_t fromSmall(uint64_t number) const { return number * one_ % value_; }

  uint64_t multiply(uint64_t left, uint64_t right) const {
    const auto product = static_cast<__uint128_t>(left) * right;
    const uint64_t multiple = static_cast<uint64_t>(product) * inverse_;
    const auto high = static_cast<uint64_t>(product >> 64);
    const auto excess = static_cast<uint64_t>(static_cast<__uint128_t>(multiple) * value_ >> 64);
    return high < excess ? high - excess + value_ : high - excess;
  }

private:
  uint64_t value_;
  uint64_t inverse_;
  uint64_t one_;
};

/// The strong test to all `bases` side by side, since each alone waits on its own multiplications.
template <size_t Count> bool passesStrongTest(uint64_t number, std::array<uint64_t, Count> bases) {
  const Modulus modulus(number);
  const int twos = std::countr_zero(number - 1);
  std::array<uint64_t, Count> powers{};
  for (size_t which = 0; which < Count; ++which) {
    bases[which] = modulus.fromSmall(bases[which]);
    powers[which] = modulus.one();
  }
  for (uint64_t exponent = (number - 1) >> twos; exponent != 0; exponent /= 2) {
    for (size_t which = 0; which < Count; ++which) {
      const uint64_t factor = exponent % 2 != 0 ? bases[which] : modulus.one();
      powers[which] = modulus.multiply(powers[which], factor);
      bases[which] = modulus.multiply(bases[which], bases[which]);
    }
  }
  return std::ranges::all_of(powers, [&](uint64_t power) {
    bool passes = power == modulus.one();
    for (int step = 0; step < twos && !passes; ++step, power = modulus.multiply(power, power))
      passes = power == modulus.minusOne();
    return passes;
  });
}

/// Whether `number`, which has no small prime factor, is a prime. The bounds are Jaeschke's.
bool isRoughPrime(uint64_t number) {
  if (number < smallestRoughComposite)
    return true;
  if (number < 9'080'191)
    return passesStrongTest<2>(number, {31, 73});
  if (number < 4'759'123'141)
    return passesStrongTest<3>(number, {2, 7, 61});
  return passesStrongTest<9>(number, {2, 3, 5, 7, 11, 13, 17, 19, 23});
}

/// A proper divisor of an odd composite, by Pollard's rho.
uint64_t findDivisor(uint64_t composite) {
  const Modulus modulus(composite);
  // Many steps share one gcd. If they overshoot and find every factor, go more slowly.
  for (uint64_t shift = 1, stepsPerGcd = 64;; ++shift, stepsPerGcd = (stepsPerGcd + 3) / 4) {
    const auto next = [&](uint64_t x) { return modulus.multiply(x, x) + shift; };
    uint64_t slow = shift;
    uint64_t fast = shift;
    uint64_t divisor = 1;
    while (divisor == 1) {
      uint64_t product = modulus.one();
      for (uint64_t step = 0; step < stepsPerGcd; ++step) {
        slow = next(slow);
        fast = next(next(fast));
        product = modulus.multiply(product, std::max(slow, fast) - std::min(slow, fast));
      }
      divisor = std::gcd(product, composite);
    }
    if (divisor != composite)
      return divisor;
  }
}

/// The prime factors of an integer, rising.
class Factors {
public:
  explicit Factors(double operand) {
    auto number = static_cast<uint64_t>(toIntegerFrom(1, operand));
    for (; number % 2 == 0; number /= 2)
      primes_[count_++] = 2;
    // Once a prime's square is past what is left, that is a prime or 1.
    for (const auto *prime = smallPrimes.begin();
         prime != smallPrimes.end() && prime->value * prime->value <= number; ++prime) {
      for (; prime->divides(number); number *= prime->inverse)
        primes_[count_++] = prime->value;
    }
    const size_t small = count_;
    if (number > 1)
      addRough(number);
    if (count_ - small > 1)
      std::sort(primes_.begin() + small, primes_.begin() + count_);
  }

  std::span<const uint64_t> all() const { return std::span(primes_).first(count_); }

private:
  void addRough(uint64_t number) {
    if (isRoughPrime(number)) {
      primes_[count_++] = number;
      return;
    }
    const uint64_t divisor = findDivisor(number);
    addRough(divisor);
    addRough(number / divisor);
  }

  std::array<uint64_t, std::bit_width(uint64_t{maxExactInteger})> primes_;
  size_t count_ = 0;
};

Owned toList(std::span<const uint64_t> integers) {
  ListBuilder list(std::ssize(integers));
  for (const uint64_t integer : integers)
    list.addCount(static_cast<int64_t>(integer));
  return list.finishFlat(Kind::Float);
}

} // namespace

bool fn::isPrime(double number) noexcept {
  if (number < 2 || !isInteger(number))
    return false;
  const auto integer = static_cast<uint64_t>(static_cast<int64_t>(number));
  if (integer % 2 == 0)
    return integer == 2;
  if (const std::optional<bool> answer = lookUpInSieve(integer))
    return *answer;
  for (const SmallPrime &prime : smallPrimes) {
    if (prime.divides(integer))
      return integer == prime.value;
  }
  return isRoughPrime(integer);
}

Owned fn::factors(double number) { return toList(Factors(number).all()); }

Owned fn::divisors(double number) {
  constexpr size_t usuallyEnough = 32;
  Vector<uint64_t> found;
  found.reserve(usuallyEnough);
  found.push_back(1);
  uint64_t previous = 0;
  size_t multiplied = 0;
  for (const Factors factors(number); const uint64_t prime : factors.all()) {
    // A repeated prime multiplies only the divisors that its last occurrence added.
    const size_t known = found.size();
    if (prime != previous)
      multiplied = known;
    for (size_t index = known - multiplied; index < known; ++index)
      found.push_back(found[index] * prime);
    previous = prime;
  }
  std::ranges::sort(found);
  return toList(found);
}

} // namespace ltn::rt
