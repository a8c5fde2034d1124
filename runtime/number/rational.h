// Between exact numbers as Values and as GMP has them. A Value is looked at without being copied,
// and a result becomes the first form of value.h that holds it.
#pragma once

#include "runtime/number/big_integer.h"
#include "runtime/value/numbers.h"

#include <optional>

namespace ltn::rt {

/// An exact number, or a finite double, as GMP's operand. The value must outlive it.
class RationalView {
public:
  explicit RationalView(Value number);
  RationalView(const RationalView &) = delete;
  RationalView &operator=(const RationalView &) = delete;

  mpq_srcptr get() const { return rational_; }
  mpz_srcptr numerator() const { return mpq_numref(rational_); }
  mpz_srcptr denominator() const { return mpq_denref(rational_); }

private:
  // For a value that is not big, GMP reads these in place.
  std::array<mp_limb_t, 2> limbs_{};
  mpq_t inPlace_{};
  std::optional<mpq_class> ofDouble_;
  mpq_srcptr rational_ = inPlace_;
};

Owned toExact(BigInteger integer);
/// For a fraction in lowest terms.
Owned toExact(mpq_class rational);
Owned exactInteger(__int128_t integer);
/// An Integer as a Fraction, for a language that keeps the two apart. Arithmetic takes it like any
/// other, but it neither equals nor hashes as that Integer.
Owned toWholeFraction(Value integer);
/// For a denominator that is not zero. Neither may be the least `int64_t`.
Owned exactRatio(int64_t numerator, int64_t denominator);
/// `mantissa` / 10^`scale`, for a scale that is not negative.
Owned exactDecimal(int64_t mantissa, int scale);

/// Fails if a number with at least that many bits passes the limit on one number, or on memory.
void requireBits(double bits);

/// The result of a function of GMP's on some operands.
Owned integerFrom(auto function, auto... operands) {
  BigInteger result;
  function(result.get_mpz_t(), operands...);
  return toExact(std::move(result));
}
Owned rationalFrom(auto function, auto... operands) {
  mpq_class result;
  function(result.get_mpq_t(), operands...);
  return toExact(std::move(result));
}

} // namespace ltn::rt
