#include "runtime/number/arithmetic.h"

#include "runtime/number/rational.h"

namespace ltn::rt::number {
namespace {

bool anyIsFloat(Value left, Value right) { return left.isFloat() || right.isFloat(); }

/// Two numbers that are not big, as integers that count the same power of ten.
struct Aligned {
  int64_t left = 0;
  int64_t right = 0;
  int scale = 0;
};

/// Gives integers of at most 62 bits, so that they can also be added.
std::optional<Aligned> align(Value left, Value right) {
  if (left.isBig() || right.isBig())
    return std::nullopt;
  Aligned pair{.scale = std::max(left.scale(), right.scale())};
  const auto rescale = [&](Value number, int64_t &result) {
    return !__builtin_mul_overflow(number.mantissa(), powersOfTen[pair.scale - number.scale()],
                                   &result) &&
           result == result << 2 >> 2;
  };
  return rescale(left, pair.left) && rescale(right, pair.right) ? std::optional(pair)
                                                                : std::nullopt;
}

Owned inGmp(Value left, Value right, auto onIntegers, auto onRationals) {
  const RationalView first(left);
  const RationalView second(right);
  return left.isInteger() && right.isInteger()
             ? integerFrom(onIntegers, first.numerator(), second.numerator())
             : rationalFrom(onRationals, first.get(), second.get());
}

auto quotientFunction(Rounding rounding) {
  if (rounding == Rounding::TowardZero)
    return mpz_tdiv_q;
  return rounding == Rounding::Down ? mpz_fdiv_q : mpz_cdiv_q;
}

double log2Of(mpz_srcptr integer) {
  int64_t exponent = 0;
  const double fraction = mpz_get_d_2exp(&exponent, integer);
  return std::log2(std::fabs(fraction)) + static_cast<double>(exponent);
}

} // namespace

int signOf(Value number) {
  const std::partial_ordering order = compareNumbers(number, Value::ofSmall(0));
  return int{order > 0} - int{order < 0};
}

Owned add(Value left, Value right) {
  if (anyIsFloat(left, right))
    return Value(nearestDouble(left) + nearestDouble(right));
  const std::optional<Aligned> pair = align(left, right);
  return pair ? exactDecimal(pair->left + pair->right, pair->scale)
              : inGmp(left, right, mpz_add, mpq_add);
}

Owned subtract(Value left, Value right) {
  if (anyIsFloat(left, right))
    return Value(nearestDouble(left) - nearestDouble(right));
  const std::optional<Aligned> pair = align(left, right);
  return pair ? exactDecimal(pair->left - pair->right, pair->scale)
              : inGmp(left, right, mpz_sub, mpq_sub);
}

Owned multiply(Value left, Value right) {
  // Here and below, adding zero turns a negative zero into zero.
  if (anyIsFloat(left, right))
    return Value((nearestDouble(left) * nearestDouble(right)) + 0.0);
  if (int64_t product = 0; !left.isBig() && !right.isBig() &&
                           !__builtin_mul_overflow(left.mantissa(), right.mantissa(), &product))
    return exactDecimal(product, left.scale() + right.scale());
  if (left.isBig() && right.isBig() && left.isInteger() && right.isInteger())
    requireBits(static_cast<double>(left.object().length + right.object().length - 1));
  return inGmp(left, right, mpz_mul, mpq_mul);
}

Owned divide(Value left, Value right) {
  if (anyIsFloat(left, right))
    return Value((nearestDouble(left) / nearestDouble(right)) + 0.0);
  // The sign, as the nearest double of a tiny dividend would be zero too.
  if (!right.isTrue())
    return Value(signOf(left) * static_cast<double>(INFINITY));
  if (const std::optional<Aligned> pair = align(left, right))
    return exactRatio(pair->left, pair->right);
  return rationalFrom(mpq_div, RationalView(left).get(), RationalView(right).get());
}

Owned power(Value base, Value exponent) {
  if (base.isFloat() || !exponent.isInteger())
    return Value(std::pow(nearestDouble(base), nearestDouble(exponent)) + 0.0);
  if (signOf(exponent) < 0)
    return divide(Value::ofSmall(1), power(base, subtract(Value::ofSmall(0), exponent)));
  const RationalView factor(base);
  const RationalView count(exponent);
  // The powers of 0, 1 and -1 repeat, so for them an exponent may have any size.
  if (base.isSmall() && std::abs(base.small()) <= 1) {
    const int64_t even = exponent.isTrue() ? std::abs(base.small()) : 1;
    return Value::ofSmall(mpz_odd_p(count.numerator()) ? base.small() : even);
  }
  requireBits((std::max(log2Of(factor.numerator()), log2Of(factor.denominator())) *
               nearestDouble(exponent)) +
              1);
  mpq_class result;
  mpz_pow_ui(result.get_num_mpz_t(), factor.numerator(), exponent.small());
  mpz_pow_ui(result.get_den_mpz_t(), factor.denominator(), exponent.small());
  return toExact(std::move(result));
}

Owned squareRoot(Value number) {
  if (number.isExact()) {
    const RationalView square(number);
    if (mpz_perfect_square_p(square.numerator()) != 0 &&
        mpz_perfect_square_p(square.denominator()) != 0)
      return divide(integerFrom(mpz_sqrt, square.numerator()),
                    integerFrom(mpz_sqrt, square.denominator()));
  }
  return Value(std::sqrt(nearestDouble(number)));
}

Owned rounded(Value number, Rounding rounding) {
  if (number.isInteger())
    return number;
  // A decimal has too few digits for its nearest double to be whole.
  if (const double near = number.isBig() ? NAN : nearestDouble(number); std::fabs(near) < 0x1p62) {
    const bool goesUp = rounding == Rounding::Up || (rounding == Rounding::TowardZero && near < 0);
    return exactInteger(static_cast<int64_t>(goesUp ? std::ceil(near) : std::floor(near)));
  }
  const RationalView fraction(number);
  return integerFrom(quotientFunction(rounding), fraction.numerator(), fraction.denominator());
}

Owned wholeQuotient(Value dividend, Value divisor, Rounding rounding) {
  if (!dividend.isInteger() || !divisor.isInteger())
    return rounded(divide(dividend, divisor), rounding);
  return integerFrom(quotientFunction(rounding), RationalView(dividend).numerator(),
                     RationalView(divisor).numerator());
}

Owned rest(Value dividend, Value divisor, Rounding rounding) {
  if (!dividend.isInteger() || !divisor.isInteger() || rounding == Rounding::Up)
    return subtract(dividend, multiply(wholeQuotient(dividend, divisor, rounding), divisor));
  return integerFrom(rounding == Rounding::Down ? mpz_fdiv_r : mpz_tdiv_r,
                     RationalView(dividend).numerator(), RationalView(divisor).numerator());
}

} // namespace ltn::rt::number
