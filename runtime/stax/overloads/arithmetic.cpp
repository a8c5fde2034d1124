// Arithmetic on nums of any type. It is done in the wider of the operands' types: int, frac, float.
#include "runtime/number/arithmetic.h"

#include "runtime/core/exact.h"
#include "runtime/core/functions.h"
#include "runtime/number/rational.h"
#include "runtime/platform/error.h"
#include "runtime/stax/arrays.h"
#include "runtime/stax/machine.h"
#include "runtime/stax/overloads.h"
#include "runtime/stax/overloads/indirect.h"

#include <numbers>

namespace ltn::rt::stax {
namespace {

using number::Rounding;

Owned widened(Num left, Num right, auto onFloats, auto onExact) {
  if (left.isFloat() || right.isFloat())
    return Value(onFloats(floatOf(left), floatOf(right)));
  Owned result = onExact(left, right);
  return left.isInteger() && right.isInteger() ? std::move(result) : fracOf(result);
}

Owned wholeOf(Num number, Rounding rounding) {
  if (number.isFloat() && !std::isfinite(number.number()))
    failWanting("a finite num", number);
  return number::rounded(number, rounding);
}

Owned powerOfTwo(Int exponent) { return power(integer(2), absolute(exponent)); }

Owned shifted(Plain value, Int places, bool multiplies) {
  const Owned factor = powerOfTwo(places);
  if (multiplies)
    return byStar(value, factor);
  return value.isList() ? chunk(value.list(), factor) : divide(value, factor);
}

/// As the first interpreter has it, rounding errors included: programs depend on them.
Owned floorLog(Num number, Int base) {
  return floor(number.isInteger() ? logInt(number, base) : log(number, base));
}

} // namespace

Owned add(Num left, Num right) { return widened(left, right, std::plus(), exact::add); }
Owned subtract(Num left, Num right) { return widened(left, right, std::minus(), exact::subtract); }
Owned multiply(Num left, Num right) {
  return widened(left, right, std::multiplies(), exact::multiply);
}

Owned divide(Num left, Num right) {
  if (right.isExact() && !right.isTrue())
    return Value(left.isFloat() ? left.number() / 0.0 : number::signOf(left) * infinity);
  if (left.isInteger() && right.isInteger())
    return exact::flooredQuotient(left, right);
  return widened(left, right, std::divides(), number::divide);
}

Owned modulo(Num left, Num right) {
  if (!right.isTrue())
    return add(left, right);
  const auto onFloats = [](double dividend, double divisor) {
    return std::fmod(dividend, divisor);
  };
  Owned rest = widened(left, right, onFloats, exact::remainder);
  if (ordering(rest, integer(0)) >= 0)
    return rest;
  return add(rest, rest->isInteger() ? Owned(right) : absolute(right));
}

Owned divideModulo(Num left, Num right) {
  if (!right.isTrue())
    failWanting("a divisor other than zero", right);
  return makeList({floor(divide(left, right)), modulo(left, right)});
}

Owned power(Num base, Num exponent) {
  if (base.isFloat() || !exponent.isInteger()) {
    const double count = floatOf(exponent);
    const bool isUndefined = std::fabs(floatOf(base)) == 1 && !std::isfinite(count);
    return Value(isUndefined ? notANumber : std::pow(floatOf(base), count));
  }
  const bool inverts = number::signOf(exponent) < 0;
  if (inverts && !base.isTrue())
    fail("zero has no negative power");
  // Shared arithmetic makes a whole frac an int, and knows the powers of 0 and 1 only as those.
  const Owned result = number::power(number::add(base, integer(0)), exponent);
  return inverts || isFrac(base) ? fracOf(result) : result;
}

Owned increment(Num number) { return add(number, integer(1)); }
Owned decrement(Num number) { return subtract(number, integer(1)); }
Owned double_(Num number) { return multiply(number, integer(2)); }
Owned halve(Num number) { return divide(number, integer(2)); }
Owned negate(Num number) { return multiply(number, integer(-1)); }
Owned square(Num number) { return multiply(number, number); }
Owned squareBoth(Num left, Num right) { return makeList({square(left), square(right)}); }
Owned triangular(Num number) { return halve(multiply(number, increment(number))); }
Owned distance(Num left, Num right) { return absolute(subtract(left, right)); }
Owned sign(Num number) { return integer(ordering(number, integer(0))); }
Owned twoPower(Num exponent) { return power(integer(2), exponent); }
Owned tenPower(Int exponent) { return power(integer(10), exponent); }
Owned ten() { return integer(10); }
Owned minusOne() { return integer(-1); }

Owned absolute(Num number) {
  if (number.isFloat())
    return Value(std::fabs(number.number()));
  return number::signOf(number) < 0 ? negate(number) : Owned(number);
}

Owned reciprocal(Exact number) { return fracOf(power(number, integer(-1))); }
Owned reciprocalFloat(Float number) { return Value(1 / number.number()); }
Owned floatDivide(Exact left, Exact right) { return Value(floatOf(left) / floatOf(right)); }
Owned toFloat(Num number) { return Value(floatOf(number)); }

Owned floor(Real number) { return wholeOf(number, Rounding::Down); }
Owned ceiling(Real number) { return wholeOf(number, Rounding::Up); }
Owned round(Real number) { return floor(add(number, Value::ofDecimal(5, 1))); }
Owned fractionPart(Real number) { return modulo(number, integer(1)); }

Owned not_(Held value) { return verdict(!isTrue(value)); }
Owned less(Any left, Any right) { return verdict(ordering(left, right) < 0); }
Owned greater(Any left, Any right) { return verdict(ordering(left, right) > 0); }
Owned equal(Any left, Any right) { return verdict(isEqual(left, right)); }
Owned compare(Any left, Any right) { return integer(ordering(left, right)); }
Owned max(Num left, Num right) { return ordering(left, right) > 0 ? left : right; }
Owned min(Num left, Num right) { return ordering(left, right) < 0 ? left : right; }
Owned oldMax(Plain left, Num right) { return max(left, right); }
Owned oldMin(Plain left, Num right) { return min(left, right); }
Owned clamp(Int number, Int low, Int high) { return max(low, min(number, high)); }
Owned clampFloat(Float number, Int low, Int high) { return toFloat(max(low, min(high, number))); }

Owned between(Num number, Int low, Int high) {
  return verdict(ordering(number, low) >= 0 && ordering(number, high) < 0);
}

Owned shiftLeft(Plain value, Int places) { return shifted(value, places, countOf(places) >= 0); }
Owned shiftRight(Plain value, Int places) { return shifted(value, places, countOf(places) < 0); }

Owned shiftLeftLone(LoneInt places) {
  if (countOf(places) < 0)
    throw Halt();
  return powerOfTwo(places);
}

Owned shiftRightLone(LoneInt places) {
  if (countOf(places) >= 0)
    throw Halt();
  return powerOfTwo(places);
}

Owned cosine(Num angle) { return Value(fn::cosine(floatOf(angle))); }
Owned sine(Num angle) { return Value(fn::sine(floatOf(angle))); }
Owned tangent(Num angle) { return Value(fn::tangent(floatOf(angle))); }
Owned exp(Num exponent) { return Value(std::pow(std::numbers::e, floatOf(exponent))); }
Owned squareRoot(Num number) { return Value(std::sqrt(std::fabs(floatOf(number)))); }
Owned floorSquareRoot(Real number) { return floor(squareRoot(number)); }
Owned floorLogTwo(Num number) { return floorLog(number, integer(2)); }
Owned floorLogTen(Num number) { return floorLog(number, integer(10)); }

Owned log(Num number, Num base) {
  return Value(std::log(floatOf(number)) / std::log(floatOf(base)));
}

Owned logInt(Int number, Int base) {
  if (!number.isTrue() || countOf(base) <= 1)
    return Value(number.isTrue() ? infinity : -infinity);
  BigInteger size = abs(BigInteger(RationalView(number).numerator()));
  const BigInteger factor(RationalView(base).numerator());
  // The least power of the base that reaches it, found from an estimate that is never too high.
  int64_t shift = 0;
  const double baseBits = std::log2(mpz_get_d_2exp(&shift, factor.get_mpz_t())) + double(shift);
  auto count = static_cast<uint64_t>(double(bitCount(size.get_mpz_t()) - 1) / baseBits * 0.999999);
  BigInteger reach;
  for (mpz_pow_ui(reach.get_mpz_t(), factor.get_mpz_t(), count); reach < size; ++count)
    reach *= factor;
  if (const BigInteger excess = size >> 52; size > (BigInteger(1) << 52)) {
    size /= excess;
    reach /= excess;
  }
  return Value(static_cast<double>(count) +
               (std::log(nearestDouble(size) / nearestDouble(reach)) / std::log(floatOf(base))));
}

} // namespace ltn::rt::stax
