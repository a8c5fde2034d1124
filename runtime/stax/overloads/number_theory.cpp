// Primes, divisors and the sequences that count things.
#include "runtime/core/exact.h"
#include "runtime/number/rational.h"
#include "runtime/stax/arrays.h"
#include "runtime/stax/overloads.h"

namespace ltn::rt::stax {
namespace {

/// At least the first `count` primes. They are kept, as programs ask for one after another.
const Vector<int64_t> &firstPrimes(int64_t count) {
  thread_local Vector<int64_t> primes;
  if (count <= std::ssize(primes))
    return primes;
  // The n-th prime is below n (ln n + ln ln n), from the sixth on.
  const auto n = static_cast<double>(std::max({count, 2 * std::ssize(primes), int64_t{6}}));
  const double limit = n * (std::log(n) + std::log(std::log(n)));
  requireRoomFor((limit / 16) + (16 * n));
  std::vector<bool, CountedAllocator<bool>> isComposite(static_cast<size_t>(limit / 2) + 1);
  primes = {2};
  for (size_t half = 1; half < isComposite.size(); ++half) {
    if (isComposite[half])
      continue;
    const size_t prime = (2 * half) + 1;
    primes.push_back(static_cast<int64_t>(prime));
    for (size_t multiple = half + prime; multiple < isComposite.size(); multiple += prime)
      isComposite[multiple] = true;
  }
  return primes;
}

Owned primeFrom(Owned candidate, int64_t step) {
  while (!isPrime(candidate)->isTrue())
    candidate = add(candidate, integer(step));
  return candidate;
}

/// What is left of `number` without the factor, and how often that went in.
std::pair<Owned, int64_t> withoutFactor(Int number, Int factor) {
  BigInteger rest;
  const auto count = static_cast<int64_t>(mpz_remove(
      rest.get_mpz_t(), RationalView(number).numerator(), RationalView(factor).numerator()));
  return {toExact(std::move(rest)), count};
}

} // namespace

Owned gcd(Int left, Int right) { return exact::gcd(left, right); }
Owned coprime(Int left, Int right) { return equal(gcd(left, right), integer(1)); }

Owned lcm(Int left, Int right) {
  return multiply(exact::lcm(left, right), multiply(sign(left), sign(right)));
}

Owned isPrime(Int number) { return verdict(exact::isPrime(absolute(number))); }
Owned nextPrime(Int number) { return primeFrom(number, 1); }
Owned previousPrime(Int number) { return primeFrom(decrement(number), -1); }

Owned nthPrime(Int position) {
  const int64_t index = countFrom(0, position);
  return integer(firstPrimes(index + 1)[index]);
}

Owned primeFactors(Int number) {
  return number.isTrue() ? exact::factors(absolute(number)) : empty();
}
Owned distinctFactors(Int number) { return runElements(primeFactors(number)->list()); }
Owned factorPairs(Int number) { return runLengthsPairs(primeFactors(number)->list()); }
Owned divisors(Int number) { return number.isTrue() ? exact::divisors(absolute(number)) : empty(); }

Owned primeExponents(Int number) {
  const Owned pairs = factorPairs(number);
  ListBuilder exponents;
  for (const Value pair : pairs->list()) {
    // About x / ln x primes lie below x.
    const double prime = floatOf(pair.list()[0]);
    requireRoomFor(sizeof(Value) * std::min(prime, 0x1p80) / std::log(std::min(prime, 0x1p80)));
    while (firstPrimes(exponents.size() + 1)[exponents.size()] < countOf(pair.list()[0]))
      exponents.add(integer(0));
    exponents.add(pair.list()[1]);
  }
  return exponents.finish();
}

Owned totient(Int number) {
  if (!number.isTrue())
    failWanting("an int other than zero", number);
  const Owned primes = distinctFactors(number);
  Owned count = absolute(number);
  for (const Value prime : primes->list())
    count = multiply(divide(count, prime), decrement(prime));
  return count;
}

Owned divideOut(Int number, Int factor) {
  return std::abs(countOf(factor)) <= 1 ? Owned(number) : withoutFactor(number, factor).first;
}

Owned multiplicity(Int number, Int factor) {
  if (!number.isTrue())
    return Value(infinity);
  if (std::abs(countOf(factor)) == 1)
    failWanting("a factor other than 1 and -1", factor);
  return integer(factor.isTrue() ? withoutFactor(number, factor).second : 0);
}

Owned nextMultiple(Int number, Int factor) {
  if (!factor.isTrue())
    failWanting("an int other than zero", factor);
  return multiply(negate(divide(negate(number), factor)), factor);
}

Owned integerRoot(Int number, Int degree) {
  return integerFrom(mpz_root, RationalView(absolute(number)).numerator(),
                     std::max<int64_t>(countOf(degree), 1));
}

Owned integerSquareRoot(Int number) {
  if (number.isSmall())
    return integer(static_cast<int64_t>(std::sqrt(static_cast<double>(std::abs(number.small())))));
  return integerRoot(number, integer(2));
}

Owned isPower(Int number, Int degree) {
  if (countFrom(0, degree) == 0)
    return equal(number, integer(1));
  if (countOf(number) < 0 && isEven(degree)->isTrue())
    return verdict(false);
  return equal(power(integerRoot(number, degree), degree), absolute(number));
}

Owned factorial(Int number) { return exact::factorial(max(number, integer(0))); }

Owned binomial(Int total, Int chosen) {
  if (countOf(total) < 0)
    return integer(0);
  return exact::binomial(total, max(chosen, integer(0)));
}

Owned catalan(Int number) { return divide(binomial(double_(number), number), increment(number)); }

Owned fibonacci(Int position) {
  const int64_t index = countOf(position) + 1;
  requireBits(0.69 * static_cast<double>(std::abs(index)));
  const Owned size = integerFrom(mpz_fib_ui, std::abs(index));
  return index < 0 && index % 2 == 0 ? negate(size) : size;
}

} // namespace ltn::rt::stax
