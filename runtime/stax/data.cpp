#include "runtime/stax/data.h"

#include "runtime/number/arithmetic.h"
#include "runtime/number/rational.h"
#include "runtime/platform/error.h"
#include "runtime/stax/strings.h"
#include "runtime/value/number_text.h"

#include <charconv>

namespace ltn::rt::stax {
namespace {

Units withEscapeReplaced(UnitsView text, UnitsView escape, char16_t meaning) {
  Units result;
  while (!text.empty()) {
    const bool isEscape = text.starts_with(escape);
    result += isEscape ? meaning : text[0];
    text.remove_prefix(isEscape ? escape.size() : 1);
  }
  return result;
}

/// Each kind of escape has a pass of its own, which also sees what the passes before have made.
Owned unescaped(UnitsView contents) {
  Units text = withEscapeReplaced(contents, u"\\n", '\n');
  text = withEscapeReplaced(withEscapeReplaced(text, u"\\\"", '"'), u"\\\\", '\\');
  Units result;
  for (UnitsView rest = text; !rest.empty();) {
    const bool isCode = rest.size() >= 4 && rest[0] == '\\' && (rest[1] | 0x20) == 'x' &&
                        digitValue(rest[2]) < 16 && digitValue(rest[3]) < 16;
    result +=
        isCode ? static_cast<char16_t>((16 * digitValue(rest[2])) + digitValue(rest[3])) : rest[0];
    rest.remove_prefix(isCode ? 4 : 1);
  }
  return stringOf(result);
}

class DataParser {
public:
  explicit DataParser(UnitsView text) : rest_(text) {}

  std::optional<Owned> parse() && {
    Vector<ListBuilder> open(1);
    while (!rest_.empty()) {
      if (UnitsView(u" \t\r\n,").find(rest_[0]) != UnitsView::npos) {
        rest_.remove_prefix(1);
      } else if (accept(u"[")) {
        open.emplace_back();
      } else if (open.size() > 1 && accept(u"]")) {
        Owned closed = open.back().finish();
        open.pop_back();
        open.back().add(std::move(closed));
      } else if (std::optional<Owned> value = accept(u"\"") ? string() : number()) {
        open.back().add(std::move(*value));
      } else {
        return std::nullopt;
      }
    }
    return open.front().finish();
  }

private:
  bool accept(UnitsView start) {
    const bool isThere = rest_.starts_with(start);
    rest_.remove_prefix(isThere ? start.size() : 0);
    return isThere;
  }

  char16_t at(size_t offset) const { return offset < rest_.size() ? rest_[offset] : 0; }

  /// Where the digits end that start at `offset`.
  size_t endOfDigits(size_t offset, unsigned base = 10) const {
    while (digitValue(at(offset)) < base)
      ++offset;
    return offset;
  }

  /// The same after a letter or a slash, and perhaps a minus sign; `offset` if there are none.
  size_t endOfSignedPart(size_t offset, UnitsView markers) const {
    const size_t start = offset + (at(offset + 1) == '-' ? 2 : 1);
    const bool isThere = markers.find(at(offset)) != UnitsView::npos && isAsciiDigit(at(start));
    return isThere ? endOfDigits(start) : offset;
  }

  std::string take(size_t length) {
    const UnitsView taken = std::exchange(rest_, rest_.substr(length)).substr(0, length);
    return {taken.begin(), taken.end()};
  }

  std::optional<Owned> string() {
    size_t end = 0;
    for (; end < rest_.size() && at(end) != '"'; end += at(end) == '\\' ? 2 : 1) {
      if (at(end) == '\\' && UnitsView(u"\n\r\u2028\u2029").find(at(end + 1)) != UnitsView::npos)
        return std::nullopt;
    }
    if (end >= rest_.size())
      return std::nullopt;
    return unescaped(std::exchange(rest_, rest_.substr(end + 1)).substr(0, end));
  }

  std::optional<Owned> number() {
    const bool isNegative = accept(u"-");
    if (accept(u"∞"))
      return Value(isNegative ? -infinity : infinity);
    const size_t whole = endOfDigits(0);
    if (whole == 0)
      return std::nullopt;
    const bool hasPoint = at(whole) == '.' && isAsciiDigit(at(whole + 1));
    if (const size_t end = endOfSignedPart(hasPoint ? endOfDigits(whole + 1) : whole, u"eE");
        end > whole) {
      const double size = parseNumber(take(end)).value_or(notANumber);
      return Value(isNegative ? -size : size);
    }
    const bool hasDenominator = endOfSignedPart(whole, u"/") > whole;
    Owned top = signedInteger(isNegative);
    if (!hasDenominator)
      return top;
    accept(u"/");
    const bool isBottomNegative = accept(u"-");
    const Owned bottom = parseInteger(take(endOfDigits(0)));
    if (!bottom->isTrue())
      fail("a frac in the data has the denominator 0");
    return fracOf(number::divide(top, isBottomNegative ? negated(bottom) : bottom));
  }

  Owned signedInteger(bool isNegative) {
    int base = 10;
    for (const auto &[letter, marked] : {std::pair('x', 16U), std::pair('b', 2U)}) {
      if (at(0) == '0' && (at(1) | 0x20) == letter && digitValue(at(2)) < marked)
        base = static_cast<int>(marked);
    }
    rest_.remove_prefix(base == 10 ? 0 : 2);
    const Owned size = parseInteger(take(endOfDigits(0, base)), base);
    return isNegative ? negated(size) : size;
  }

  static Owned negated(Int size) { return number::subtract(integer(0), size); }

  UnitsView rest_;
};

} // namespace

std::optional<Owned> parseData(UnitsView text) { return DataParser(text).parse(); }

std::optional<int64_t> plainNaturalIn(Str text) {
  if (text.length == 0 || text.length > mostNumeralDigits)
    return std::nullopt;
  int64_t natural = 0;
  for (const Value code : text) {
    const uint64_t digit = code.bits() - integer('0').bits();
    if (digit > 9)
      return std::nullopt;
    natural = (10 * natural) + static_cast<int64_t>(digit);
  }
  return natural;
}

Owned parseInteger(std::string_view digits, int base) {
  int64_t size = 0;
  if (std::from_chars(digits.begin(), digits.end(), size, base).ec == std::errc())
    return exactInteger(size);
  return toExact(BigInteger(std::string(digits), base));
}

} // namespace ltn::rt::stax
