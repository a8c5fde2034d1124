#pragma once

#include <cstdint>
#include <string>
#include <tommath.h>

namespace ltn::rt {

/// An integer of any size, for results that must be exact before they are rounded to a Number.
/// A thin wrapper over LibTomMath.
class BigInteger {
public:
  BigInteger(int64_t value = 0);
  BigInteger(const BigInteger &other);
  BigInteger(BigInteger &&other) noexcept : digits_(other.digits_) { other.digits_ = {}; }
  BigInteger &operator=(BigInteger other) noexcept;
  ~BigInteger();

  BigInteger &operator+=(const BigInteger &other);
  BigInteger &operator-=(const BigInteger &other);
  BigInteger &operator*=(const BigInteger &other);
  /// Rounds toward zero.
  BigInteger &operator/=(const BigInteger &other);

  friend BigInteger operator+(BigInteger left, const BigInteger &right) {
    left += right;
    return left;
  }
  friend BigInteger operator-(BigInteger left, const BigInteger &right) {
    left -= right;
    return left;
  }
  friend BigInteger operator*(BigInteger left, const BigInteger &right) {
    left *= right;
    return left;
  }
  friend BigInteger operator/(BigInteger left, const BigInteger &right) {
    left /= right;
    return left;
  }

  // These want a value that is not negative.
  BigInteger power(uint32_t exponent) const;
  BigInteger squareRoot() const;
  std::string decimal() const;
  /// The nearest double, ties to even; infinity past the largest.
  double nearest() const;
  /// Whether this is greater than 2^53.
  bool isPastExact() const;
  /// Whether this, and so any greater value, is far beyond the largest double.
  bool isPastFinite() const;

private:
  mp_int digits_{};
};

} // namespace ltn::rt
