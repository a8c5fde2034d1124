// The arithmetic that is not inlined.
#include "runtime/number/arithmetic.h"
#include "runtime/core/exact.h"
#include "runtime/value/numbers.h"
#include "runtime/xenbln/functions.h"
#include "runtime/xenbln/mixed.h"
#include "runtime/xenbln/values.h"

namespace ltn::rt::xenbln {

Owned mixedInGeneral(Value left, Value right, OfInts ofInts, OfDoubles ofDoubles) {
  const std::array numbers = {asNumber(left), asNumber(right)};
  if (numbers[0]->isInteger() && numbers[1]->isInteger())
    return ofInts(numbers[0], numbers[1]);
  return ofDouble(ofDoubles(nearestDouble(numbers[0]), nearestDouble(numbers[1])));
}

Owned moduloOfAny(Value left, Value right) {
  if (!asNumber(right)->isTrue())
    return notANumber;
  return mixedInGeneral(left, right, exact::modulo, [](double dividend, double divisor) {
    const double rest = std::fmod(dividend, divisor);
    return rest != 0 && (rest < 0) != (divisor < 0) ? rest + divisor : rest;
  });
}

Owned floorDivide(Value left, Value right) {
  const auto ofDoubles = [](double dividend, double divisor) { return dividend / divisor; };
  if (!asNumber(right)->isTrue())
    return ofDouble(doubleOf(left) / doubleOf(right));
  const Owned quotient = mixedInGeneral(left, right, exact::flooredQuotient, ofDoubles);
  return quotient->isFloat() ? exact::floor(quotient) : quotient;
}

Owned power(Value left, Value right) {
  if (doubleOf(right) < 0)
    return ofDouble(std::pow(doubleOf(left), doubleOf(right)));
  return mixedInGeneral(left, right, exact::power,
                        [](double base, double exponent) { return std::pow(base, exponent); });
}

Owned addThree(Value first, Value second, Value third) { return add(add(first, second), third); }
Owned percent(Value part, Value whole) {
  return multiply(divide(asNumber(part), whole), Value::ofSmall(100));
}
Owned square(Value value) { return power(value, Value::ofSmall(2)); }
Owned cube(Value value) { return power(value, Value::ofSmall(3)); }
Owned quarter(Value value) { return Value(doubleOf(value) / 4); }

Owned negative(Value value) { return multiply(value, Value::ofSmall(-1)); }
Owned absolute(Value value) {
  return std::signbit(doubleOf(value)) ? negative(value) : asNumber(value);
}
Owned negativeAbsolute(Value value) { return negative(absolute(value)); }

Owned sign(Value value) {
  const double number = doubleOf(value);
  return Value::ofSmall(int{number > 0} - int{number < 0});
}

Owned floor(Value value) { return exact::floor(asNumber(value)); }
Owned ceiling(Value value) { return exact::ceiling(asNumber(value)); }
Owned sine(Value value) { return ofDouble(std::sin(doubleOf(value))); }
Owned cosine(Value value) { return ofDouble(std::cos(doubleOf(value))); }
Owned radians(Value value) { return Value(doubleOf(value) * 0.017453292519943295); }
Owned degrees(Value value) { return Value(doubleOf(value) * 57.29577951308232); }

Owned sumOrTangent(Value value) {
  if (value.isInteger() || value.isFloat())
    return ofDouble(std::tan(nearestDouble(value)));
  if (!value.isList() && !value.isText())
    return value;
  Owned sum = Value::ofSmall(0);
  for (const Owned items = asList(value); const Value item : items->list())
    sum = add(sum, item);
  return sum;
}

Owned bitAnd(Value left, Value right) { return exact::bitAnd(asInt(left), asInt(right)); }
Owned bitOr(Value left, Value right) { return exact::bitOr(asInt(left), asInt(right)); }
Owned bitXor(Value left, Value right) { return exact::bitXor(asInt(left), asInt(right)); }
Owned bitNot(Value value) { return exact::subtract(Value::ofSmall(-1), asInt(value)); }

} // namespace ltn::rt::xenbln
