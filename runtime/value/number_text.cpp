#include "runtime/value/number_text.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdio>
#include <dragonbox/dragonbox.h>
#include <fast_float/fast_float.h>
#include <limits>

namespace ltn::rt {
namespace {

char *write(char *out, std::string_view text) { return std::ranges::copy(text, out).out; }

bool isDigit(char byte) { return byte >= '0' && byte <= '9'; }

/// The fewest digits that read back as a positive double, and the power of ten of the first.
struct Shortest {
  std::array<char, numberTextRoom> buffer{};
  std::string_view digits;
  int exponent;

  // The C++ library can do this too, but with tables that would be a tenth of an executable.
  explicit Shortest(double size) {
    const auto decimal = jkj::dragonbox::to_decimal(size, jkj::dragonbox::policy::sign::ignore,
                                                    jkj::dragonbox::policy::cache::compact);
    digits = {buffer.data(), std::to_chars(buffer.begin(), buffer.end(), decimal.significand).ptr};
    exponent = decimal.exponent + static_cast<int>(digits.size()) - 1;
  }
};

/// For a `size` from 10^-7 to before 10^21.
char *writeWithPoint(char *out, double size) {
  const Shortest shortest(size);
  if (shortest.exponent < 0)
    return write(write(out, std::string_view("0.000000").substr(0, 1 - shortest.exponent)),
                 shortest.digits);
  if (const int64_t zeros = shortest.exponent + 1 - std::ssize(shortest.digits); zeros >= 0)
    return std::fill_n(write(out, shortest.digits), zeros, '0');
  out = write(out, shortest.digits.substr(0, shortest.exponent + 1));
  return write(write(out, "."), shortest.digits.substr(shortest.exponent + 1));
}

/// Writes a positive `size` below 10^7. Most data has a few decimals; a decimal of at most 15
/// digits that reads back right is the shortest, so those need no general search.
char *writePlainDecimal(char *out, double size) {
  constexpr uint64_t scale = 100'000'000;
  const auto scaled = static_cast<uint64_t>(std::llround(size * scale));
  if (static_cast<double>(scaled) / scale != size)
    return writeWithPoint(out, size);

  out = writeShortNatural(out, scaled / scale);
  *out++ = '.';
  const uint64_t digits = eightDigits(scaled % scale);
  const uint64_t characters = digits | eightZeroCharacters;
  std::memcpy(out, &characters, sizeof characters);
  return out + sizeof characters - (std::countl_zero(digits) / 8);
}

/// As in `4.0E-4`.
char *writeScientific(char *out, double size) {
  const Shortest shortest(size);
  out = write(write(out, shortest.digits.substr(0, 1)), ".");
  out = write(write(out, shortest.digits.size() > 1 ? shortest.digits.substr(1) : "0"), "E");
  constexpr int longestExponent = 4;
  return std::to_chars(out, out + longestExponent, shortest.exponent).ptr;
}

} // namespace

char *writeNonInteger(char *out, double number, bool isPlain) noexcept {
  if (std::isnan(number))
    return write(out, "NaN");
  if (number < 0)
    *out++ = '-';
  const double size = std::fabs(number);
  if (std::isinf(size))
    return write(out, "Infinity");
  if (size >= 1e-3 && size < 1e7)
    return writePlainDecimal(out, size);
  return isPlain && size >= 1e-7 && size < 1e21 ? writeWithPoint(out, size)
                                                : writeScientific(out, size);
}

std::string showNumber(double number) {
  std::array<char, numberTextRoom> buffer{};
  return {buffer.data(), writeNumber(buffer.data(), number)};
}

std::optional<double> parseNumber(std::string_view text, char decimalPoint) {
  if (text == "NaN")
    return std::numeric_limits<double>::quiet_NaN();
  const bool negative = text.starts_with('-');
  if (negative || text.starts_with('+'))
    text.remove_prefix(1);

  double size = std::numeric_limits<double>::infinity();
  if (text != "Infinity") {
    // The library would also take a second sign, and its own spellings of NaN and infinity.
    if (text.empty() || (!isDigit(text[0]) && text[0] != decimalPoint))
      return std::nullopt;
    const char *end = text.data() + text.size();
    const fast_float::parse_options options(fast_float::chars_format::general, decimalPoint);
    if (fast_float::from_chars_advanced(text.data(), end, size, options).ptr != end)
      return std::nullopt;
  }
  return negative ? 0 - size : size;
}

bool spellsInteger(std::string_view text) {
  if (text.starts_with('-') || text.starts_with('+'))
    text.remove_prefix(1);
  return !text.empty() && std::ranges::all_of(text, isDigit);
}

std::optional<Loss> lossIn(std::string_view text, double number) {
  if (text.starts_with('-') || text.starts_with('+'))
    text.remove_prefix(1);
  if (!spellsInteger(text)) {
    const std::string_view mantissa = text.substr(0, text.find_first_of("eE"));
    const bool isOutOfRange = (std::isinf(number) || number == 0) &&
                              mantissa.find_first_of("123456789") != std::string_view::npos;
    return isOutOfRange ? std::optional(Loss::Size) : std::nullopt;
  }

  const std::string_view digits =
      text.substr(std::min(text.find_first_not_of('0'), text.size() - 1));
  if (std::fabs(number) >= maxExactInteger) {
    std::array<char, std::numeric_limits<double>::max_exponent10 + 2> held{};
    const char *end =
        held.data() + std::snprintf(held.data(), held.size(), "%.0f", std::fabs(number));
    if (digits != std::string_view(held.begin(), end))
      return std::isinf(number) ? Loss::Size : Loss::Digits;
  }
  return digits.size() < text.size() ? std::optional(Loss::LeadingZeros) : std::nullopt;
}

} // namespace ltn::rt
