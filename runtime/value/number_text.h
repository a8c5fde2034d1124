// Numbers to text and back, both exactly.
#pragma once

#include "runtime/platform/limits.h"

#include <bit>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <optional>
#include <string>
#include <string_view>

namespace ltn::rt {

/// The room that `writeNumber` needs. It may scribble on all of it.
inline constexpr int numberTextRoom = 32;

/// Whether `number` is whole and at most 2^53 in size.
inline bool isInteger(double number) {
  return std::fabs(number) <= static_cast<double>(maxExactInteger) &&
         static_cast<double>(static_cast<int64_t>(number)) == number;
}

/// The eight decimal digits of `number`, which is below 10^8, one a byte and the first lowest.
/// Splits it in halves, quarters and eighths, each step on all parts at once. It divides by
/// multiplying: 10486 / 2^20 serves for 1/100 below 10^4, and 103 / 2^10 for 1/10 below 100.
inline uint64_t eightDigits(uint64_t number) {
  const uint64_t halves = (number / 10'000) | (number % 10'000) << 32;
  const uint64_t hundreds = (halves * 10'486 >> 20) & 0x0000'007F'0000'007F;
  const uint64_t quarters = hundreds | (halves - (hundreds * 100)) << 16;
  const uint64_t tens = (quarters * 103 >> 10) & 0x000F'000F'000F'000F;
  return tens | (quarters - (tens * 10)) << 8;
}

inline constexpr uint64_t eightZeroCharacters = 0x3030'3030'3030'3030;

inline constexpr int64_t shortNaturalDigits = 8;
inline constexpr int64_t shortNaturalLimit = 100'000'000;

/// Writes `number`, which is below that limit, without a branch on its length.
inline char *writeShortNatural(char *out, uint64_t number) {
  const uint64_t digits = eightDigits(number);
  const int zeroBits = std::countr_zero(digits | uint64_t{1} << 56) & ~7;
  const uint64_t characters = (digits | eightZeroCharacters) >> zeroBits;
  std::memcpy(out, &characters, sizeof characters);
  return out + sizeof characters - (zeroBits / 8);
}

inline char *writeInteger(char *out, int64_t integer) {
  *out = '-';
  out += static_cast<int>(integer < 0);
  const uint64_t size = std::abs(integer);
  if (size < shortNaturalLimit)
    return writeShortNatural(out, size);
  out = writeShortNatural(out, size / shortNaturalLimit);
  const uint64_t characters = eightDigits(size % shortNaturalLimit) | eightZeroCharacters;
  std::memcpy(out, &characters, sizeof characters);
  return out + sizeof characters;
}

char *writeNonInteger(char *out, double number, bool isPlain) noexcept;

/// Shows `number` as the language does, and returns the end of what it wrote. If it `isPlain`, only
/// sizes below 10^-7, or from 10^21 on, get an exponent.
inline char *writeNumber(char *out, double number, bool isPlain = false) {
  return isInteger(number) ? writeInteger(out, static_cast<int64_t>(number))
                           : writeNonInteger(out, number, isPlain);
}

std::string showNumber(double number);

/// Reads all of `text` as `[+-]digits[.digits][e[+-]digits]`, `NaN` or `[+-]Infinity`.
std::optional<double> parseNumber(std::string_view text, char decimalPoint = '.');

/// Whether `text` is an optional sign and then only ASCII digits.
bool spellsInteger(std::string_view text);

/// What a number can lose by becoming a Number.
enum class Loss : uint8_t {
  LeadingZeros,
  /// The last digits of an integer past 2^53.
  Digits,
  /// It becomes an infinity, or zero.
  Size,
};
inline constexpr size_t lossCount = 3;

/// What `text` lost, if anything, when it was read as `number`. That a fraction is rounded to the
/// nearest double does not count.
std::optional<Loss> lossIn(std::string_view text, double number);

} // namespace ltn::rt
