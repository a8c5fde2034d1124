#include "runtime/xenbln/values.h"

#include "runtime/core/exact.h"
#include "runtime/core/functions.h"
#include "runtime/number/parse.h"
#include "runtime/platform/limits.h"
#include "runtime/value/compare.h"
#include "runtime/value/number_text.h"
#include "runtime/xenbln/functions.h"

namespace ltn::rt::xenbln {

Owned readingOf(Value value) {
  if (value.isInteger() || value.isFloat())
    return value;
  if (value.kind() == Kind::Bool)
    return Value::ofSmall(int64_t{value.boolean()});
  if (!value.isText())
    return notANumber;
  const std::string_view text = trimmed(value.text().view(), " \t\n\r");
  const std::optional<double> number = parseNumber(text);
  if (!number)
    return notANumber;
  // The shared reader knows no negative zero.
  return spellsInteger(text) ? parseExact(text)
                             : Owned(ofDouble(std::copysign(*number, text[0] == '-' ? -1 : 1)));
}

Owned numberInGeneral(Value value) {
  const Owned reading = readingOf(value);
  return same(reading, notANumber) ? Owned(Value::ofSmall(0)) : reading;
}

double doubleOf(Value value) { return nearestDouble(asNumber(value)); }

double finiteDoubleOf(Value value) {
  const double number = doubleOf(value);
  return std::isinf(number) ? 0 : number;
}

Owned asInt(Value value) {
  const Owned number = asNumber(value);
  return number->isFloat() ? exact::truncate(finiteDoubleOf(number)) : number;
}

int64_t placeOf(Value value) {
  if (value.isSmall())
    return value.small();
  constexpr auto farthest = static_cast<double>(2 * maxLength);
  return static_cast<int64_t>(std::clamp(nearestDouble(asInt(value)), -farthest, farthest));
}

Owned asList(Value value) {
  if (value.isList())
    return value;
  if (value.isText())
    return fn::characters(value.text());
  return same(value, undefined) ? Owned(Value(emptyList())) : makeList({value});
}

bool equalInGeneral(Value left, Value right) noexcept {
  if (left.isList() && right.isList())
    return std::ranges::equal(left.list(), right.list(), isEqual);
  // Unlike in the shared equality, 0.0 has two spellings here.
  return left.isFloat() && right.isFloat() ? left.number() == right.number()
                                           : areEqual(left, right);
}

std::partial_ordering compareInGeneral(Value left, Value right) {
  if (left.isText() && right.isText() &&
      (same(readingOf(left), notANumber) || same(readingOf(right), notANumber)))
    return left.text().view() <=> right.text().view();
  return compareNumbers(asNumber(left), asNumber(right));
}

Owned toInt(Value value) {
  Owned reading = readingOf(value);
  if (!reading->isFloat())
    return reading;
  return std::isinf(reading->number()) ? Owned(notANumber) : exact::truncate(reading);
}

Owned toFloat(Value value) {
  const Owned reading = readingOf(value);
  return same(reading, notANumber) ? notANumber : Value(nearestDouble(reading));
}

Owned toString(Value value) { return stringOf(value); }
bool isNaN(Value value) { return same(toInt(value), notANumber); }
bool isNotNaN(Value value) { return !isNaN(value); }

Owned typeName(Value value) {
  switch (value.kind()) {
  case Kind::Integer: return makeText("int");
  case Kind::Float: return makeText("float");
  case Kind::Bool: return makeText("bool");
  case Kind::Text: return makeText("string");
  case Kind::List: return makeText("array");
  default: return same(value, invalid) ? Owned(invalid) : stringOf(value);
  }
}

} // namespace ltn::rt::xenbln
