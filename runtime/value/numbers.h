// What Lists, hash tables and printers need to know of a Number of any kind. None of it calls GMP
// by name, so an executable that has only doubles does not link it.
#pragma once

#include "runtime/value/text.h"

#include <array>
#include <cmath>
#include <compare>

namespace ltn::rt {

/// The contents of a number that does not fit in a Value. runtime/number/ implements it.
class BigNumber {
public:
  virtual double nearest() const = 0;
  /// The double nearest its whole part; the largest, if that is past all.
  virtual double truncated() const = 0;
  virtual bool equalsADouble() const = 0;
  /// For an Integer that fits.
  virtual int64_t toInt64() const = 0;
  virtual std::partial_ordering compareTo(Value number) const = 0;
  virtual uint64_t hash() const = 0;
  /// Whether it is whole, or its decimals end.
  virtual bool terminates() const = 0;
  virtual void show(TextBuilder &out) const = 0;
  virtual void showFixed(TextBuilder &out, int decimals) const = 0;
  /// Frees it, with its header.
  virtual void destroy() const noexcept = 0;

protected:
  ~BigNumber() = default;
};

inline constexpr auto powersOfTen = [] {
  std::array<int64_t, Value::largestScale + 1> powers = {1};
  for (size_t scale = 1; scale < powers.size(); ++scale)
    powers[scale] = 10 * powers[scale - 1];
  return powers;
}();

inline double nearestDouble(Value number) {
  if (number.isSmall())
    return static_cast<double>(number.small());
  // Both are exact as doubles, so their quotient is correctly rounded.
  if (number.isDecimal())
    return static_cast<double>(number.mantissa()) /
           static_cast<double>(powersOfTen[number.scale()]);
  return number.isBig() ? number.big().nearest() : number.number();
}

/// For a Number that is taken as a count: a double with the same whole part, if one has it.
inline double countingDouble(Value number) {
  return number.isBig() ? number.big().truncated() : nearestDouble(number);
}

// Between small Integers and doubles of the same value, many at a time.
void smallToDoubles(Values integers, Value *doubles);
void doublesToSmall(std::span<Value> numbers);

/// Adding this to a whole double below 2^51 in size leaves its integer in the low bits. Unlike a
/// conversion of 64 bits, that is one vector instruction on every processor.
inline constexpr double integerShift = 0x1.8p52;

/// By true value. NaN is unordered.
[[gnu::pure]] std::partial_ordering compareNumbers(Value left, Value right) noexcept;

/// Whether some double has the value of this exact number.
[[gnu::pure]] bool equalsADouble(Value exact) noexcept;

/// An exact number with all its digits or, if they do not end, as in `1/3`.
void showExact(TextBuilder &out, Value exact);

} // namespace ltn::rt
