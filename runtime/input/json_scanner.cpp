#include "runtime/input/json_scanner.h"

#include "runtime/platform/utf8.h"

#include <charconv>
#include <optional>

namespace ltn::rt {
namespace {

constexpr int codeUnitLength = 6;

/// As in `\u00e9`.
std::optional<char32_t> codeUnitAt(const char *start) {
  uint16_t unit = 0;
  const char *end = start + codeUnitLength;
  if (start[0] != '\\' || start[1] != 'u' || std::from_chars(start + 2, end, unit, 16).ptr != end)
    return std::nullopt;
  return unit;
}

} // namespace

JsonEscape JsonEscape::at(const char *backslash) {
  constexpr std::string_view letters = "\"\\/bfnrt";
  constexpr std::string_view meanings = "\"\\/\b\f\n\r\t";
  if (const size_t which = letters.find(backslash[1]); *backslash == '\\' && which != letters.npos)
    return {.code = static_cast<char32_t>(meanings[which]), .length = 2};

  const std::optional<char32_t> unit = codeUnitAt(backslash);
  if (!unit)
    return {};
  if (const std::optional<char32_t> low = codeUnitAt(backslash + codeUnitLength);
      utf8::isHighSurrogate(*unit) && low && utf8::isLowSurrogate(*low))
    return {.code = utf8::fromSurrogates(*unit, *low), .length = 2 * codeUnitLength};
  return {.code = *unit, .length = codeUnitLength};
}

} // namespace ltn::rt
