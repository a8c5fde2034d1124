#include "runtime/input/written_numbers.h"

#include "runtime/value/number_text.h"
#include "runtime/value/text.h"

#include <span>

namespace ltn::rt {
namespace {

using Spellings = std::span<const std::string_view>;

constexpr auto currencies = std::to_array<std::string_view>({"$", "€", "£", "¥"});
constexpr auto minusSigns = std::to_array<std::string_view>({"-", "\u2212"});
/// All that Unicode counts as a space. Spreadsheets use the no-break and the narrow ones.
constexpr auto spaces = std::to_array<std::string_view>(
    {" ", "\u00A0", "\u202F", "\u2009", "\u2007", "\u2000", "\u2001", "\u2002", "\u2003", "\u2004",
     "\u2005", "\u2006", "\u2008", "\u200A", "\u205F", "\u3000", "\u1680"});
constexpr auto groupMarks = std::to_array<std::string_view>({",", ".", "'"});

/// Takes one of `spellings` off the front of `text`, and returns it; empty if none is there.
std::string_view takeOneOf(std::string_view &text, Spellings spellings) {
  const auto found = std::ranges::find_if(
      spellings, [&](std::string_view each) { return text.starts_with(each); });
  const std::string_view taken = found != spellings.end() ? *found : "";
  text.remove_prefix(taken.size());
  return taken;
}

bool dropLastOf(std::string_view &text, Spellings spellings) {
  const auto found =
      std::ranges::find_if(spellings, [&](std::string_view each) { return text.ends_with(each); });
  text.remove_suffix(found != spellings.end() ? found->size() : 0);
  return found != spellings.end();
}

std::string_view takeDigitRun(std::string_view &text) {
  const std::string_view digits = text.substr(0, text.find_first_not_of("0123456789"));
  text.remove_prefix(digits.size());
  return digits;
}

/// Takes the digits before the decimal point, and returns them without the marks between groups.
std::optional<std::string> takeWholePart(std::string_view &text, char decimalPoint) {
  std::string digits(takeDigitRun(text));
  if (digits.empty() || digits.size() > 3 || digits[0] == '0' || text.starts_with(decimalPoint))
    return digits;
  std::string_view rest = text;
  std::string_view mark = takeOneOf(rest, groupMarks);
  if (mark.empty())
    mark = takeOneOf(rest, spaces);
  while (!mark.empty() && text.starts_with(mark)) {
    text.remove_prefix(mark.size());
    const std::string_view group = takeDigitRun(text);
    if (group.size() != 3)
      return std::nullopt;
    digits += group;
  }
  return digits;
}

} // namespace

bool takeCurrency(std::string_view &text) { return !takeOneOf(text, currencies).empty(); }

bool marksMissingValue(std::string_view text) {
  constexpr auto marks = std::to_array<std::string_view>({"", "na", "n/a", "#n/a", "null", "-"});
  const auto lowered = [](char byte) {
    return byte >= 'A' && byte <= 'Z' ? static_cast<char>(byte - 'A' + 'a') : byte;
  };
  return std::ranges::any_of(marks, [&](std::string_view mark) {
    return std::ranges::equal(trimmed(text), mark, {}, lowered);
  });
}

std::optional<std::string> plainFormOf(std::string_view text, char decimalPoint) {
  text = trimmed(text);
  const auto takeSign = [&]() -> std::string {
    constexpr std::array<std::string_view, 1> plus = {"+"};
    return takeOneOf(text, minusSigns).empty() ? std::string(takeOneOf(text, plus)) : "-";
  };
  std::string sign = takeSign();
  const bool hasCurrency = takeCurrency(text);
  if (hasCurrency) {
    takeOneOf(text, spaces);
    sign = sign.empty() ? takeSign() : sign;
  }
  constexpr std::array<std::string_view, 1> percent = {"%"};
  if (dropLastOf(text, percent) || (!hasCurrency && dropLastOf(text, currencies)))
    dropLastOf(text, spaces);

  std::optional<std::string> plain = takeWholePart(text, decimalPoint);
  if (!plain || (plain->empty() && !text.starts_with(decimalPoint)) ||
      !parseNumber(plain->append(text), decimalPoint))
    return std::nullopt;
  std::ranges::replace(*plain, decimalPoint, '.');
  return sign + *plain;
}

} // namespace ltn::rt
