#include "runtime/value/number_text.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <fast_float/fast_float.h>
#include <limits>

namespace ltn::rt {
namespace {

char *write(char *out, std::string_view text) { return std::ranges::copy(text, out).out; }

bool isDigit(char byte) { return byte >= '0' && byte <= '9'; }

/// Writes a positive `size` below 10^7. Most data has a few decimals; a decimal of at most 15
/// digits that reads back right is the shortest, so those need no general search.
char *writePlainDecimal(char *out, double size) {
  constexpr uint64_t scale = 100'000'000;
  const auto scaled = static_cast<uint64_t>(std::llround(size * scale));
  if (static_cast<double>(scaled) / scale != size)
    return std::to_chars(out, out + numberTextRoom - 1, size, std::chars_format::fixed).ptr;

  out = writeShortNatural(out, scaled / scale);
  *out++ = '.';
  const uint64_t digits = eightDigits(scaled % scale);
  const uint64_t characters = digits | eightZeroCharacters;
  std::memcpy(out, &characters, sizeof characters);
  return out + sizeof characters - (std::countl_zero(digits) / 8);
}

/// Turns the library's `4e-04` into `4.0E-4`.
char *writeScientific(char *out, double size) {
  std::array<char, numberTextRoom> buffer{};
  char *end = std::to_chars(buffer.begin(), buffer.end(), size, std::chars_format::scientific).ptr;
  const std::string_view text(buffer.begin(), end);
  const size_t mark = text.find('e');
  const std::string_view exponent = text.substr(mark + 2);

  out = write(out, text.substr(0, mark));
  out = write(out, mark == 1 ? ".0E" : "E");
  out = write(out, text[mark + 1] == '-' ? "-" : "");
  return write(out, exponent.substr(exponent.find_first_not_of('0')));
}

} // namespace

char *writeNonInteger(char *out, double number) noexcept {
  if (std::isnan(number))
    return write(out, "NaN");
  if (number < 0)
    *out++ = '-';
  const double size = std::fabs(number);
  if (std::isinf(size))
    return write(out, "Infinity");
  return size >= 1e-3 && size < 1e7 ? writePlainDecimal(out, size) : writeScientific(out, size);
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
    std::array<char, std::numeric_limits<double>::max_exponent10 + 1> held{};
    const char *end =
        std::to_chars(held.begin(), held.end(), std::fabs(number), std::chars_format::fixed, 0).ptr;
    if (digits != std::string_view(held.begin(), end))
      return std::isinf(number) ? Loss::Size : Loss::Digits;
  }
  return digits.size() < text.size() ? std::optional(Loss::LeadingZeros) : std::nullopt;
}

} // namespace ltn::rt
