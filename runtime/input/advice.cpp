#include "runtime/input/advice.h"

#include "runtime/support/concat.h"
#include "runtime/value/number_text.h"
#include "runtime/value/show.h"

#include <charconv>

namespace ltn::rt {
namespace {

using Advice = std::optional<std::string>;

/// The digits of `text` if it spells a whole number, else nothing.
std::string_view wholeDigits(std::string_view text) {
  text = trimmed(text);
  return spellsInteger(text) ? trimmed(text, "+-") : std::string_view();
}

bool hasLeadingZero(std::string_view digits) { return digits.size() > 1 && digits[0] == '0'; }

bool isHeldExactly(std::string_view digits, double number) {
  std::array<char, 320> exact{};
  const char *end =
      std::to_chars(exact.begin(), exact.end(), std::fabs(number), std::chars_format::fixed, 0).ptr;
  return digits == std::string_view(exact.begin(), end);
}

bool readsAsNumbers(std::string_view text, const Format &format) {
  Splitter splitter(text, format);
  for (Item item; splitter.next(item);) {
    if (!item.toNumber(format) && !item.isTrailing())
      return false;
  }
  return true;
}

/// The flags under which every item would be a number, if there are any.
Advice flagsThatGiveNumbers(const Document &document, const Format &format) {
  constexpr std::array<std::pair<const char *, const char *>, 5> separators = {
      {{nullptr, ""}, {";", "-s ';' "}, {"\t", "-s '\\t' "}, {" ", "-s ' ' "}, {",", "-s , "}}};
  for (const char decimalPoint : {format.decimalPoint, format.decimalPoint == '.' ? ',' : '.'}) {
    for (const auto &[separator, flag] : separators) {
      Format other =
          separator == nullptr ? format : Format({.separator = separator}, format.splitsLines);
      other.decimalPoint = decimalPoint;
      if (!readsAsNumbers(document.text(), other))
        continue;
      if (decimalPoint == format.decimalPoint)
        return concat("with ", trimmed(flag));
      if (decimalPoint == '.')
        return concat(separator != nullptr ? "with " : "", flag, "without --decimal-comma");
      return concat("with ", other.separator == "," ? "-s ';' " : flag, "--decimal-comma");
    }
  }
  return std::nullopt;
}

std::string about(const Document &document, const Item &item) {
  return concat(document.lineOf(item.text.data()), ": ", quoted(item.text));
}

Advice adviseOnText(const Document &document, const Format &format, const Item &stray,
                    const Tally &tally, std::string_view what) {
  const std::string finding =
      concat(about(document, stray), " is not a number, so ", what, " is read as Text; ");
  if (stray.text.find('\0') != std::string_view::npos)
    return concat(finding, "it has zero bytes, as UTF-16 without a byte-order mark does");
  if (const Advice flags = flagsThatGiveNumbers(document, format))
    return concat(finding, "every item would be a number ", *flags);
  if (tally.numbers < tally.others)
    return std::nullopt;

  std::string_view rest = document.text();
  int64_t lines = 0;
  for (; lines < 10 && !rest.empty() && rest.data() <= stray.text.data(); ++lines)
    takeLine(rest);
  // Lines at the top, and only those, may be a header.
  if (!rest.empty() && rest.data() > stray.text.data() && (lines == 1 || tally.others == 1)) {
    return concat(finding, "drop a header with --skip ", format.skippedRows + lines,
                  ", or pass --text if Text is meant");
  }
  return concat(finding, "mend that item, or pass --text if Text is meant");
}

Advice adviseOnNumbers(const Document &document, const Item &altered) {
  const std::string_view loss = hasLeadingZero(wholeDigits(altered.text))
                                    ? " loses its leading zeros as a Number"
                                    : " is too long to be held exactly as a Number";
  return concat(about(document, altered), loss, "; --text keeps it as it is");
}

} // namespace

void Tally::addNumber(const Item &item, double number) {
  ++numbers;
  const bool isLarge = std::fabs(number) >= maxExactInteger;
  const bool startsPlainly = item.text[0] > '0';
  if (firstAltered || (startsPlainly && !isLarge))
    return;
  const std::string_view digits = wholeDigits(item.text);
  if (hasLeadingZero(digits) || (isLarge && !digits.empty() && !isHeldExactly(digits, number)))
    firstAltered = item;
}

void Tally::add(const Tally &later) {
  numbers += later.numbers;
  others += later.others;
  firstOther = firstOther ? firstOther : later.firstOther;
  firstAltered = firstAltered ? firstAltered : later.firstAltered;
}

void advise(const Document &document, const Format &format, std::span<const Tally> columns) {
  for (size_t column = 0; column < columns.size() && !format.keepsText; ++column) {
    const Tally &tally = columns[column];
    Advice advice;
    if (tally.firstOther) {
      const std::string what = columns.size() == 1 ? "the input" : concat("column ", column + 1);
      advice = adviseOnText(document, format, *tally.firstOther, tally, what);
    } else if (tally.firstAltered) {
      advice = adviseOnNumbers(document, *tally.firstAltered);
    }
    if (advice) {
      document.warnOnce(*advice);
      return;
    }
  }
}

} // namespace ltn::rt
