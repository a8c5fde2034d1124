#include "runtime/number/rational.h"

#include "runtime/platform/error.h"
#include "runtime/value/compare.h"
#include "runtime/value/number_style.h"

#include <cfloat>
#include <cstring>
#include <numeric>

namespace ltn::rt {
namespace {

constexpr double mostBits = 0x1p32;

void addDigits(TextBuilder &out, mpz_srcptr integer) {
  // GMP may count one digit too many, and also writes a sign and a NUL.
  char *start = out.reserve(static_cast<int64_t>(mpz_sizeinbase(integer, 10)) + 2);
  out.commit(static_cast<int64_t>(std::strlen(mpz_get_str(start, 10, integer))));
}

class Box final : public BigNumber, public Pooled {
public:
  static Owned make(mpq_class value, bool staysFraction = false) {
    const size_t bits = std::max(bitCount(value.get_num_mpz_t()), bitCount(value.get_den_mpz_t()));
    if (static_cast<double>(bits) > mostBits)
      requireBits(static_cast<double>(bits));
    auto *box = new Box;
    box->value_.swap(value);
    box->header_.data = static_cast<const BigNumber *>(box);
    box->header_.length = sgn(box->value_) != 0 ? static_cast<int64_t>(bits) : 0; // For its truth.
    return Owned::adopt(Value::fromBits(Value::bigTag | std::bit_cast<uint64_t>(&box->header_) |
                                        uint64_t{staysFraction || !box->isWhole()}));
  }

  mpq_srcptr get() const { return value_.get_mpq_t(); }

private:
  bool isWhole() const { return value_.get_den() == 1; }

  double nearest() const override {
    return nearestDouble(value_.get_num_mpz_t(), value_.get_den_mpz_t());
  }

  double truncated() const override {
    const double whole = isWhole() ? nearest() : nearestDouble(value_.get_num() / value_.get_den());
    return std::clamp(whole, -DBL_MAX, DBL_MAX);
  }

  bool equalsADouble() const override {
    // Most are ruled out at a glance.
    mpz_srcptr numerator = value_.get_num_mpz_t();
    return bitCount(numerator) - mpz_scan1(numerator, 0) <= DBL_MANT_DIG &&
           mpz_popcount(value_.get_den_mpz_t()) == 1 && compareTo(nearest()) == 0;
  }

  int64_t toInt64() const override { return value_.get_num().get_si(); }

  std::partial_ordering compareTo(Value number) const override {
    if (number.isFloat() && !std::isfinite(number.number()))
      return 0 <=> number.number();
    return mpq_cmp(get(), RationalView(number).get()) <=> 0;
  }

  uint64_t hash() const override {
    auto hash = static_cast<uint64_t>(sgn(value_));
    for (mpz_srcptr part : {value_.get_num_mpz_t(), value_.get_den_mpz_t()}) {
      for (const mp_limb_t limb : std::span(mpz_limbs_read(part), mpz_size(part)))
        hash = scramble(hash + limb);
    }
    return hash;
  }

  /// How many digits it has after the point, if they end: if its denominator has only twos and
  /// fives.
  std::optional<size_t> decimalPlaces() const {
    const size_t twos = mpz_scan1(value_.get_den_mpz_t(), 0);
    BigInteger rest = value_.get_den() >> twos;
    const size_t fives = mpz_remove(rest.get_mpz_t(), rest.get_mpz_t(), BigInteger(5).get_mpz_t());
    return rest == 1 ? std::optional(std::max(twos, fives)) : std::nullopt;
  }

  bool terminates() const override { return isWhole() || decimalPlaces(); }

  void show(TextBuilder &out) const override {
    const std::optional<size_t> places = isWhole() ? std::nullopt : decimalPlaces();
    if (!places) {
      addDigits(out, value_.get_num_mpz_t());
      if (!isWhole()) {
        out.add('/');
        addDigits(out, value_.get_den_mpz_t());
      }
      return;
    }
    showWithDecimals(out, *places);
  }

  void showFixed(TextBuilder &out, int decimals) const override { showWithDecimals(out, decimals); }

  void showWithDecimals(TextBuilder &out, size_t decimals) const {
    BigInteger unit;
    mpz_ui_pow_ui(unit.get_mpz_t(), 10, decimals);
    const BigInteger scaled =
        (2 * abs(value_.get_num()) * unit + value_.get_den()) / (2 * value_.get_den());
    TextBuilder digits;
    addDigits(digits, scaled.get_mpz_t());
    showScaled(out, digits.view(), value_ < 0, static_cast<int64_t>(decimals));
  }

  void destroy() const noexcept override { delete this; }

  Object header_;
  mpq_class value_;
};

/// The Value that holds this fraction, which is in lowest terms, if it needs no box.
std::optional<Value> unboxed(int64_t numerator, int64_t denominator) {
  if (denominator == 1)
    return Value::fitsSmall(numerator) ? std::optional(Value::ofSmall(numerator)) : std::nullopt;
  if (powersOfTen.back() % denominator != 0)
    return std::nullopt;
  int scale = 1;
  while (powersOfTen[scale] % denominator != 0)
    ++scale;
  int64_t mantissa = 0;
  if (__builtin_mul_overflow(numerator, powersOfTen[scale] / denominator, &mantissa) ||
      !Value::fitsDecimal(mantissa))
    return std::nullopt;
  return Value::ofDecimal(mantissa, scale);
}

} // namespace

RationalView::RationalView(Value number) {
  if (number.isBig()) {
    rational_ = static_cast<const Box &>(number.big()).get();
  } else if (number.isFloat()) {
    rational_ = ofDouble_.emplace(number.number()).get_mpq_t();
  } else {
    const int64_t mantissa = number.mantissa();
    const int64_t unit = powersOfTen[number.scale()];
    const int64_t common = number.isSmall() ? 1 : std::gcd(mantissa, unit);
    limbs_ = {static_cast<mp_limb_t>(std::abs(mantissa) / common),
              static_cast<mp_limb_t>(unit / common)};
    mpz_roinit_n(mpq_numref(inPlace_), limbs_.data(), mantissa < 0 ? -1 : 1);
    mpz_roinit_n(mpq_denref(inPlace_), &limbs_[1], 1);
  }
}

Owned toExact(BigInteger integer) {
  if (integer.fits_slong_p() && Value::fitsSmall(integer.get_si()))
    return Value::ofSmall(integer.get_si());
  mpq_class rational;
  rational.get_num().swap(integer);
  return Box::make(std::move(rational));
}

Owned toExact(mpq_class rational) {
  if (rational.get_num().fits_slong_p() && rational.get_den().fits_slong_p()) {
    if (const std::optional<Value> value =
            unboxed(rational.get_num().get_si(), rational.get_den().get_si()))
      return *value;
  }
  return Box::make(std::move(rational));
}

Owned toWholeFraction(Value integer) {
  return Box::make(mpq_class(RationalView(integer).get()), /*staysFraction=*/true);
}

Owned exactInteger(__int128_t integer) {
  if (const auto narrow = static_cast<int64_t>(integer); narrow == integer)
    return Value::fitsSmall(narrow) ? Owned(Value::ofSmall(narrow)) : toExact(BigInteger(narrow));
  return toExact(BigInteger((BigInteger(static_cast<int64_t>(integer >> 64)) << 64) +
                            static_cast<uint64_t>(integer)));
}

Owned exactRatio(int64_t numerator, int64_t denominator) {
  // One division first, as the library's binary method is slow for operands that differ in size.
  const int64_t rest = numerator != 0 ? denominator % numerator : denominator;
  const int64_t common = std::gcd(numerator, rest) * (denominator < 0 ? -1 : 1);
  if (const std::optional<Value> value = unboxed(numerator / common, denominator / common))
    return *value;
  return Box::make(mpq_class(numerator / common, denominator / common));
}

Owned exactDecimal(int64_t mantissa, int scale) {
  for (; scale > 0 && mantissa % 10 == 0; --scale)
    mantissa /= 10;
  if (scale == 0)
    return exactInteger(mantissa);
  if (scale <= Value::largestScale && Value::fitsDecimal(mantissa))
    return Value::ofDecimal(mantissa, scale);
  mpq_class rational(mantissa);
  mpz_ui_pow_ui(rational.get_den_mpz_t(), 10, scale);
  rational.canonicalize();
  return Box::make(std::move(rational));
}

void requireBits(double bits) {
  if (bits > mostBits)
    fail("the result would have more than the limit of 2^32 bits for one number");
  requireRoomFor(bits / 8);
}

} // namespace ltn::rt
