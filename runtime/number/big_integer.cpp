#include "runtime/number/big_integer.h"

#include "runtime/platform/error.h"
#include "runtime/platform/limits.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace ltn::rt {
namespace {

void check(mp_err status) {
  if (status != MP_OKAY)
    fail("cannot compute with large integers: ", mp_error_to_string(status));
}

} // namespace

BigInteger::BigInteger(int64_t value) { check(mp_init_i64(&digits_, value)); }
BigInteger::BigInteger(const BigInteger &other) { check(mp_init_copy(&digits_, &other.digits_)); }
BigInteger::~BigInteger() { mp_clear(&digits_); }

BigInteger &BigInteger::operator=(BigInteger other) noexcept {
  mp_exch(&digits_, &other.digits_);
  return *this;
}

BigInteger &BigInteger::operator+=(const BigInteger &other) {
  check(mp_add(&digits_, &other.digits_, &digits_));
  return *this;
}

BigInteger &BigInteger::operator-=(const BigInteger &other) {
  check(mp_sub(&digits_, &other.digits_, &digits_));
  return *this;
}

BigInteger &BigInteger::operator*=(const BigInteger &other) {
  check(mp_mul(&digits_, &other.digits_, &digits_));
  return *this;
}

BigInteger &BigInteger::operator/=(const BigInteger &other) {
  check(mp_div(&digits_, &other.digits_, &digits_, nullptr));
  return *this;
}

BigInteger BigInteger::power(uint32_t exponent) const {
  BigInteger result;
  check(mp_expt_u32(&digits_, exponent, &result.digits_));
  return result;
}

BigInteger BigInteger::squareRoot() const {
  BigInteger result;
  check(mp_sqrt(&digits_, &result.digits_));
  return result;
}

std::string BigInteger::decimal() const {
  // The library's own conversion divides once per digit; this takes 18 digits at a time.
  constexpr mp_digit groupBase = 1'000'000'000'000'000'000;
  constexpr int groupDigits = 18;
  std::string text;
  for (BigInteger rest = *this; rest.digits_.used > 0;) {
    mp_digit group = 0;
    check(mp_div_d(&rest.digits_, groupBase, &rest.digits_, &group));
    for (int digit = 0; digit < groupDigits; ++digit, group /= 10)
      text += static_cast<char>('0' + (group % 10));
  }
  text.erase(text.find_last_not_of('0') + 1);
  std::ranges::reverse(text);
  return text.empty() ? "0" : text;
}

double BigInteger::nearest() const {
  const int dropped = std::max(mp_count_bits(&digits_) - 64, 0);
  BigInteger leading;
  check(mp_div_2d(&digits_, dropped, &leading.digits_, nullptr));
  // The lowest bit stands for all dropped ones, so that only a true tie rounds as one.
  const auto sticky = static_cast<uint64_t>(mp_cnt_lsb(&digits_) < dropped);
  return std::ldexp(static_cast<double>(mp_get_mag_u64(&leading.digits_) | sticky), dropped);
}

bool BigInteger::isPastExact() const { return mp_cmp_d(&digits_, maxExactInteger) == MP_GT; }

bool BigInteger::isPastFinite() const {
  return mp_count_bits(&digits_) > std::numeric_limits<double>::max_exponent;
}

} // namespace ltn::rt
