// The functions of integers under `--exact`, where an integer may have any size.
#include "runtime/core/exact.h"
#include "runtime/core/functions.h"
#include "runtime/number/arithmetic.h"
#include "runtime/number/factoring.h"
#include "runtime/number/rational.h"
#include "runtime/number/word_gcd.h"
#include "runtime/platform/error.h"
#include "runtime/value/list.h"
#include "runtime/value/operands.h"
#include "runtime/value/show.h"

#include <numbers>
#include <numeric>

namespace ltn::rt {
namespace {

bool isWhole(Value number) {
  return number.isInteger() || (number.isFloat() && std::isfinite(number.number()) &&
                                std::trunc(number.number()) == number.number());
}

Owned wholeOperand(Value number) {
  if (!isWhole(number))
    fail("wanted an integer, got ", preview(number));
  return number::rounded(number, number::Rounding::Down);
}

Owned wholeOperandFrom(int64_t least, Value number) {
  Owned integer = wholeOperand(number);
  if (exact::isLess(integer, Value::ofSmall(least)))
    fail("wanted an integer of at least ", least, ", got ", preview(integer));
  return integer;
}

Owned onIntegers(Value left, Value right, auto inWords, auto inGmp) {
  const Owned first = wholeOperand(left);
  const Owned second = wholeOperand(right);
  if (first->isSmall() && second->isSmall())
    return exactInteger(inWords(first->small(), second->small()));
  return integerFrom(inGmp, RationalView(first).numerator(), RationalView(second).numerator());
}

/// Adds the digits of `number`, padded with zeros if it `followsDigits`. It is below the square of
/// the last of `powers`, which are the base, its square, the square of that, and so on. Halving the
/// number so takes far less time than dividing off one digit after another.
void addDigitsInBase(ListBuilder &digits, Value number, Values powers, bool followsDigits) {
  if (powers.empty()) {
    digits.add(number);
    return;
  }
  const Owned high = exact::quotient(number, powers.back());
  const Values smaller = powers.first(powers.size() - 1);
  if (followsDigits || high->isTrue())
    addDigitsInBase(digits, high, smaller, followsDigits);
  addDigitsInBase(digits, exact::remainder(number, powers.back()), smaller,
                  followsDigits || high->isTrue());
}

/// By halves too, unless a double makes the order of the steps matter.
Owned valueInBase(Values digits, Value base, bool isAllExact) {
  constexpr size_t few = 32;
  if (isAllExact && digits.size() > few) {
    const size_t half = digits.size() / 2;
    const Owned weight = number::power(base, Value::ofSmall(static_cast<int64_t>(half)));
    return exact::add(
        exact::multiply(valueInBase(digits.first(digits.size() - half), base, true), weight),
        valueInBase(digits.last(half), base, true));
  }
  Owned value = Value::ofSmall(0);
  for (const Value digit : digits)
    value = exact::add(exact::multiply(value, base), digit);
  return value;
}

} // namespace

bool exact::isPrime(Value number) {
  if (number.isSmall())
    return fn::isPrime(nearestDouble(number));
  return isWhole(number) && isProbablePrime(RationalView(number).numerator());
}

Owned exact::gcd(Value left, Value right) {
  if (left.isSmall() && right.isSmall())
    return ofInt64(wordGcd(left.small(), right.small()));
  return onIntegers(left, right, wordGcd, mpz_gcd);
}

Owned exact::lcm(Value left, Value right) {
  const auto inWords = [](int64_t first, int64_t second) {
    return first == 0 ? 0 : __int128_t{std::abs(first) / wordGcd(first, second)} * std::abs(second);
  };
  return onIntegers(left, right, inWords, mpz_lcm);
}

Owned exact::bitAnd(Value left, Value right) {
  return onIntegers(left, right, std::bit_and(), mpz_and);
}
Owned exact::bitOr(Value left, Value right) {
  return onIntegers(left, right, std::bit_or(), mpz_ior);
}
Owned exact::bitXor(Value left, Value right) {
  return onIntegers(left, right, std::bit_xor(), mpz_xor);
}

Owned exact::factors(Value number) {
  const Owned integer = wholeOperandFrom(1, number);
  if (integer->isSmall())
    return withExactCounts(fn::factors(nearestDouble(integer))->list());
  ListBuilder primes;
  for (BigInteger &prime : bigPrimeFactors(BigInteger(RationalView(integer).numerator())))
    primes.add(toExact(std::move(prime)));
  return primes.finish();
}

Owned exact::divisors(Value number) {
  const Owned integer = wholeOperandFrom(1, number);
  if (integer->isSmall())
    return withExactCounts(fn::divisors(nearestDouble(integer))->list());
  const Owned powers = fn::runs(factors(integer)->list());
  double count = 1;
  for (const Value power : powers->list())
    count *= power.list()[1].number() + 1;
  ListBuilder found(static_cast<int64_t>(fn::checkedLength(count)));
  found.add(Value::ofSmall(1));
  for (const Value power : powers->list()) {
    // Each new divisor is the prime times the one that lies as many places back as were known.
    const int64_t added = found.size() * toCount(power.list()[1].number());
    for (int64_t index = 0; index < added; ++index)
      found.add(multiply(found.items()[index], power.list()[0]));
  }
  return fn::sort(found.finish()->list());
}

Owned exact::factorial(Value number) {
  const Owned integer = wholeOperandFrom(0, number);
  // By Stirling's formula, n! is more than (n/e)^n.
  const double n = nearestDouble(integer);
  requireBits(n * std::log2(std::max(n / std::numbers::e, 1.0)));
  return integerFrom(mpz_fac_ui, integer->small());
}

Owned exact::binomial(Value total, Value chosen) {
  const Owned n = wholeOperandFrom(0, total);
  const Owned wanted = wholeOperandFrom(0, chosen);
  if (isGreater(wanted, n))
    return Value::ofSmall(0);
  const Owned k = lesser(wanted, subtract(n, wanted));
  if (!k->isTrue())
    return Value::ofSmall(1);
  // The result is at least (n/k)^k.
  const RationalView top(n);
  requireBits(nearestDouble(k) * std::max(static_cast<double>(bitCount(top.numerator()) - 1) -
                                              std::log2(nearestDouble(k)),
                                          1.0));
  return n->isSmall() ? integerFrom(mpz_bin_uiui, n->small(), k->small())
                      : integerFrom(mpz_bin_ui, top.numerator(), k->small());
}

Owned exact::toBase(Value number, Value base) {
  const Owned integer = wholeOperandFrom(0, number);
  ListBuilder powers;
  for (Owned power = wholeOperandFrom(2, base); isAtMost(power, integer);
       power = multiply(power, power))
    powers.add(power);
  ListBuilder digits;
  addDigitsInBase(digits, integer, powers.items(), /*followsDigits=*/false);
  return digits.finish();
}

Owned exact::fromBase(const List &digits, Value base) {
  requireAll(numberKinds, digits.items());
  return valueInBase(digits.items(), base, base.isExact() && !digits.kinds.overlaps(Kind::Float));
}

Owned exact::powerModulo(Value base, Value exponent, Value modulus) {
  return integerFrom(mpz_powm, RationalView(wholeOperand(base)).numerator(),
                     RationalView(wholeOperandFrom(0, exponent)).numerator(),
                     RationalView(wholeOperandFrom(1, modulus)).numerator());
}

} // namespace ltn::rt
