// XENBLN's values, and the conversions that let any command take any of them.
//
// The language has no fractions, so that kind holds what is no ordinary value: û, ÿ, ñ, and the
// functions that variables hold. A Float is never NaN. All of them count as the Int 0, so the
// compiler knows that `+a1` is an Int when all it knows of `a` is that it is an Int or one of
// those.
#pragma once

#include "runtime/value/list.h"
#include "runtime/value/text.h"

#include <cmath>
#include <compare>

namespace ltn::rt::xenbln {

inline constexpr Kind specialKind = Kind::Fraction;
constexpr Value special(size_t number) {
  return Value::ofDecimal((10 * static_cast<int64_t>(number)) + 1, 1);
}

inline constexpr Value undefined = special(0);
inline constexpr Value invalid = special(1);
inline constexpr Value notANumber = special(2);
inline constexpr size_t firstFunction = 3;

constexpr Value functionValue(size_t number) { return special(firstFunction + number); }
constexpr size_t functionNumber(Value function) {
  return (function.mantissa() / 10) - firstFunction;
}
constexpr bool isFunction(Value value) {
  return value.isDecimal() && value.bits() >= functionValue(0).bits();
}
constexpr bool same(Value left, Value right) { return left.bits() == right.bits(); }

inline Value ofDouble(double number) { return std::isnan(number) ? notANumber : Value(number); }

/// The number that it stands for, or ñ.
Owned readingOf(Value value);
/// The reading, or the Int 0.
Owned numberInGeneral(Value value);
/// The nearest double to that.
double doubleOf(Value value);
/// The same, with 0 for an infinity.
double finiteDoubleOf(Value value);

/// For a place or a count: the Int, or one of the same sign that no sequence reaches.
int64_t placeOf(Value value);

Owned stringOf(Value value);
void addShown(TextBuilder &out, Value value);

[[gnu::pure]] bool equalInGeneral(Value left, Value right) noexcept;
std::partial_ordering compareInGeneral(Value left, Value right);

} // namespace ltn::rt::xenbln
