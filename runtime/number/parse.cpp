#include "runtime/number/parse.h"

#include "runtime/number/arithmetic.h"
#include "runtime/number/rational.h"
#include "runtime/value/number_text.h"

namespace ltn::rt {
namespace {

/// For digits with at most one other character, the point, among them.
Owned parseDecimal(std::string_view text, char decimalPoint) {
  constexpr size_t digitsInAWord = 18;
  const size_t point = text.find(decimalPoint);
  const size_t scale = point == std::string_view::npos ? 0 : text.size() - point - 1;
  if (text.size() <= digitsInAWord) {
    int64_t mantissa = 0;
    for (const char digit : text)
      mantissa = digit == decimalPoint ? mantissa : (10 * mantissa) + (digit - '0');
    return exactDecimal(mantissa, static_cast<int>(scale));
  }
  Vector<char> digits(text.size() + 1);
  std::ranges::remove_copy(text, digits.begin(), decimalPoint);
  return number::divide(integerFrom(mpz_set_str, digits.data(), 10),
                        integerFrom(mpz_ui_pow_ui, 10U, scale));
}

} // namespace

Owned parseExact(std::string_view text, char decimalPoint) {
  if (text == "NaN" || text.ends_with("Infinity"))
    return Value(parseNumber(text).value_or(NAN));
  if (text.starts_with('-'))
    return number::subtract(Value::ofSmall(0), parseExact(text.substr(1), decimalPoint));
  text.remove_prefix(text.starts_with('+') ? 1 : 0);
  const size_t mark =
      std::ranges::find_if(text, [](char byte) { return byte == 'e' || byte == 'E'; }) -
      text.begin();
  Owned mantissa = parseDecimal(text.substr(0, mark), decimalPoint);
  if (mark == text.size() || !mantissa->isTrue())
    return mantissa;
  return number::multiply(mantissa,
                          number::power(Value::ofSmall(10), parseExact(text.substr(mark + 1))));
}

std::optional<Owned> parseShownExact(std::string_view text) {
  const size_t slash = text.find('/');
  const std::string_view top = text.substr(0, slash);
  const std::string_view bottom = slash == std::string_view::npos ? "1" : text.substr(slash + 1);
  if (top.find_first_not_of("-.0123456789") != std::string_view::npos || !parseNumber(top) ||
      !spellsInteger(bottom))
    return std::nullopt;
  Owned quotient = number::divide(parseExact(top), parseExact(bottom));
  return quotient->isExact() ? std::optional(std::move(quotient)) : std::nullopt;
}

} // namespace ltn::rt
