// Arithmetic under `--exact`, where it is not inlined.
#include "runtime/core/exact.h"
#include "runtime/core/functions.h"
#include "runtime/number/arithmetic.h"
#include "runtime/number/parse.h"
#include "runtime/number/rational.h"

namespace ltn::rt {
namespace {

using number::Rounding;

bool dividesExactly(Value dividend, Value divisor) {
  return dividend.isExact() && divisor.isExact() && divisor.isTrue();
}

Owned roundIfFinite(Value number, Rounding rounding) {
  return number.isFloat() && !std::isfinite(number.number()) ? Owned(number)
                                                             : number::rounded(number, rounding);
}

/// The second only if `order` says so; NaN if either is.
Owned pick(Value first, Value second, std::partial_ordering order) {
  const bool secondIsNaN = second.isFloat() && std::isnan(second.number());
  return secondIsNaN || compareNumbers(second, first) == order ? second : first;
}

} // namespace

Owned exact::divide(Value left, Value right) { return number::divide(left, right); }
Owned exact::power(Value left, Value right) { return number::power(left, right); }
Owned exact::squareRoot(Value number) { return number::squareRoot(number); }
Owned exact::lesser(Value left, Value right) {
  return pick(left, right, std::partial_ordering::less);
}
Owned exact::greater(Value left, Value right) {
  return pick(left, right, std::partial_ordering::greater);
}

Owned exact::absolute(Value number) {
  return number::signOf(number) < 0 ? subtract(Value::ofSmall(0), number) : Owned(number);
}

Owned exact::sign(Value number) {
  return number.isFloat() && !std::isfinite(number.number())
             ? Value(fn::sign(number.number()))
             : Value::ofSmall(number::signOf(number));
}

Owned exact::floor(Value number) { return roundIfFinite(number, Rounding::Down); }
Owned exact::ceiling(Value number) { return roundIfFinite(number, Rounding::Up); }
Owned exact::truncate(Value number) { return roundIfFinite(number, Rounding::TowardZero); }

Owned exact::round(Value number) {
  return floor(number.isFloat() ? Owned(Value(fn::round(number.number())))
                                : add(number, Value::ofDecimal(5, 1)));
}

Owned exact::ofWideInt64(int64_t integer) { return exactInteger(integer); }

Owned exact::quotientInGeneral(Value left, Value right) {
  if (dividesExactly(left, right))
    return number::wholeQuotient(left, right, Rounding::TowardZero);
  return Value(fn::truncate(number::divide(left, right)->number()));
}

Owned exact::flooredQuotientInGeneral(Value left, Value right) {
  if (dividesExactly(left, right))
    return number::wholeQuotient(left, right, Rounding::Down);
  return Value(fn::floor(number::divide(left, right)->number()));
}

Owned exact::remainderInGeneral(Value left, Value right) {
  if (dividesExactly(left, right))
    return number::rest(left, right, Rounding::TowardZero);
  return Value(fn::remainder(nearestDouble(left), nearestDouble(right)));
}

Owned exact::moduloInGeneral(Value left, Value right) {
  if (dividesExactly(left, right))
    return number::rest(left, right, Rounding::Down);
  return Value(fn::modulo(nearestDouble(left), nearestDouble(right)));
}

void exact::makeLiterals(Value *slots, const char *shown) {
  // A leak checker cannot see the pointer in a Value, so it is shown them here.
  static auto *const kept = new std::vector<const Object *>;
  for (std::string_view rest = shown; !rest.empty(); ++slots) {
    const std::string_view text = rest.substr(0, rest.find(','));
    rest.remove_prefix(std::min(text.size() + 1, rest.size()));
    *slots = parseShownExact(text).value_or(Owned()).leak();
    if (slots->isObject())
      kept->emplace_back(&slots->object())->references = Object::immortal;
  }
}

Owned exact::fixed(Value number, double decimals) { return fn::fixed(number, decimals); }

} // namespace ltn::rt
