// Nearly every number in an input is a few digits, perhaps with a sign and a point. This reads
// those with no branch on their length, and leaves all others to `parseNumber`.
#pragma once

#include "runtime/platform/short_bytes.h"
#include "runtime/value/numbers.h"

#include <optional>

namespace ltn::rt {

/// The number whose digits are the bytes of a word, the last one highest. Pairs, fours and then all
/// are joined.
inline int64_t numberWithDigits(uint64_t digits) {
  digits = (digits * (10 << 8 | 1) >> 8) & 0x00FF'00FF'00FF'00FF;
  digits = (digits * (100 << 16 | 1) >> 16) & 0x0000'FFFF'0000'FFFF;
  return static_cast<int64_t>(digits * (uint64_t{10'000} << 32 | 1) >> 32);
}

/// At most 15 digits, so that it is exact as a double before it is scaled.
struct ShortNumber {
  int64_t mantissa = 0;
  /// How many digits are after the point, and before it.
  int scale = 0;
  int wholeDigits = 0;
  /// Any one character between two digits is taken for the point. Zero if there is none.
  char point = 0;

  /// `text` must be padded like a Text.
  [[gnu::always_inline]] static std::optional<ShortNumber> read(std::string_view text) {
    const bool isNegative = !text.empty() && text[0] == '-';
    text.remove_prefix(isNegative ? 1 : 0);
    ShortNumber number;
    if (!(text.size() - 1 < 8 ? number.readWord(text) : number.readLonger(text)))
      return std::nullopt;
    number.mantissa = isNegative ? -number.mantissa : number.mantissa;
    return number;
  }

  /// Both are exact as doubles, so their quotient is correctly rounded.
  double nearest() const {
    return static_cast<double>(mantissa) / static_cast<double>(powersOfTen[scale]);
  }

  /// Nothing if it does not fit in a Value.
  std::optional<Value> exact() const {
    int64_t shortest = mantissa;
    int places = scale;
    for (; places > 0 && shortest % 10 == 0; --places)
      shortest /= 10;
    if (!Value::fitsDecimal(shortest))
      return std::nullopt;
    return places == 0 ? Value::ofSmall(shortest) : Value::ofDecimal(shortest, places);
  }

private:
  /// Works on all of up to eight characters at once, a byte each, with the last one highest.
  [[gnu::always_inline]] bool readWord(std::string_view text) {
    constexpr uint64_t everyByte = 0x0101'0101'0101'0101;
    const int size = static_cast<int>(text.size());
    const uint64_t characters =
        std::bit_cast<std::array<uint64_t, 2>>(ShortBytes(text.data()).lanes())[0];
    uint64_t digits = (characters ^ ('0' * everyByte)) << (64 - (8 * size));
    // Adding 118 carries into the top bit of a byte from 10 on.
    const uint64_t others = ((digits + (118 * everyByte)) | digits) >> 7 & everyByte;
    const bool hasPoint = others != 0;
    scale = std::countl_zero(others) / 8 % 8;
    wholeDigits = size - scale - int{hasPoint};
    point = hasPoint ? text[wholeDigits] : '\0';

    // The digits before the point move up to close the gap.
    const uint64_t before = others - uint64_t{hasPoint};
    mantissa = numberWithDigits((digits & ~(before | (others * 0xFF))) | (digits & before) << 8);
    return (others & before) == 0 && wholeDigits > 0 && (scale > 0) == hasPoint &&
           (point != 0) == hasPoint;
  }

  bool readLonger(std::string_view text) {
    constexpr size_t mostDigits = 15;
    if (text.empty() || text.size() > mostDigits)
      return false;
    for (const char byte : text) {
      if (byte >= '0' && byte <= '9') {
        mantissa = (10 * mantissa) + (byte - '0');
        ++(point != 0 ? scale : wholeDigits);
      } else if (byte == 0 || std::exchange(point, byte) != 0) {
        return false;
      }
    }
    return wholeDigits > 0 && (scale > 0) == (point != 0);
  }
};

/// The Number that `text` is, if it is a short one with that decimal point.
[[gnu::always_inline]] inline std::optional<Value> shortNumberIn(std::string_view text, char point,
                                                                 bool isExact) {
  const std::optional<ShortNumber> number = ShortNumber::read(text);
  if (!number || (number->point != 0 && number->point != point))
    return std::nullopt;
  return isExact ? number->exact() : Value(number->nearest());
}

} // namespace ltn::rt
