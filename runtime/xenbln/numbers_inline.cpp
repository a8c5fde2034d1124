// What loops spend their time in when types are not known. Each does small Ints and Floats in
// place. This is also built as bitcode, and inlined, so it must not define any variable.
#include "runtime/core/exact.h"
#include "runtime/xenbln/functions.h"
#include "runtime/xenbln/machine.h"
#include "runtime/xenbln/mixed.h"

namespace ltn::rt::xenbln {
namespace {

bool isQuick(Value value) { return value.isFloat() || value.isSmall(); }
double quickDouble(Value value) {
  return value.isFloat() ? value.number() : static_cast<double>(value.small());
}
double anyDouble(Value value) { return isQuick(value) ? quickDouble(value) : doubleOf(value); }

template <OfInts ofInts, OfDoubles ofDoubles>
[[gnu::always_inline]] Owned mixed(Value left, Value right) {
  if (left.isSmall() && right.isSmall())
    return ofInts(left, right);
  if (isQuick(left) && isQuick(right)) [[likely]]
    return Owned::adopt(ofDouble(ofDoubles(quickDouble(left), quickDouble(right))));
  return mixedInGeneral(left, right, ofInts, ofDoubles);
}

double sumOfDoubles(double left, double right) { return left + right; }
double differenceOfDoubles(double left, double right) { return left - right; }
double productOfDoubles(double left, double right) { return left * right; }

[[gnu::always_inline]] bool comesFirst(Value left, Value right) {
  if (left.isSmall() && right.isSmall())
    return left.small() < right.small();
  if (isQuick(left) && isQuick(right)) [[likely]]
    return quickDouble(left) < quickDouble(right);
  return compareInGeneral(left, right) < 0;
}

} // namespace

Owned asNumber(Value value) {
  if (isQuick(value)) [[likely]]
    return Owned::adopt(value);
  return numberInGeneral(value);
}

double asFloat(double number) noexcept { return number; }

Owned add(Value left, Value right) { return mixed<exact::add, sumOfDoubles>(left, right); }
Owned subtract(Value left, Value right) {
  return mixed<exact::subtract, differenceOfDoubles>(left, right);
}
Owned multiply(Value left, Value right) {
  return mixed<exact::multiply, productOfDoubles>(left, right);
}
Owned successor(Value value) { return add(value, Value::ofSmall(1)); }
Owned predecessor(Value value) { return subtract(value, Value::ofSmall(1)); }

Owned modulo(Value left, Value right) {
  if (left.isSmall() && right.isSmall() && right.small() != 0) [[likely]]
    return exact::modulo(left, right);
  return moduloOfAny(left, right);
}

Owned divide(Value left, Value right) {
  if (left.isText())
    return splitAt(left.text(), right);
  return Owned::adopt(ofDouble(anyDouble(left) / anyDouble(right)));
}

Owned half(Value value) { return Owned::adopt(anyDouble(value) / 2); }
Owned reciprocal(Value value) { return Owned::adopt(1 / anyDouble(value)); }
Owned squareRoot(Value value) { return Owned::adopt(ofDouble(std::sqrt(anyDouble(value)))); }

bool isEqual(Value left, Value right) {
  if (isQuick(left) && isQuick(right)) [[likely]]
    return quickDouble(left) == quickDouble(right);
  return same(left, right) || equalInGeneral(left, right);
}

bool isUnequal(Value left, Value right) { return !isEqual(left, right); }
bool isLess(Value left, Value right) { return comesFirst(left, right); }
// NOLINTNEXTLINE(readability-suspicious-call-argument)
bool isGreater(Value left, Value right) { return comesFirst(right, left); }
bool isAtMost(Value left, Value right) { return !isGreater(left, right); }
bool isAtLeast(Value left, Value right) { return !isLess(left, right); }

bool isTrue(Value value) {
  return value.isDecimal() ? same(value, invalid) : value.isList() || value.isTrue();
}
bool isFalse(Value value) { return !isTrue(value); }
bool both(Value left, Value right) { return isTrue(left) && isTrue(right); }
bool either(Value left, Value right) { return isTrue(left) || isTrue(right); }
bool justOne(Value left, Value right) { return isTrue(left) != isTrue(right); }
bool isUndefined(Value value) { return same(value, undefined); }
bool isDefined(Value value) { return !same(value, undefined); }
bool isSame(Value left, Value right) noexcept { return same(left, right); }

Owned unlessUndefined(Value value, Value fallback) noexcept {
  return same(value, undefined) ? fallback : value;
}
Owned unlessFunction(Value value) noexcept { return isFunction(value) ? undefined : value; }
Owned itemOfPass(Value characters, Value pass) noexcept {
  return characters.isList() ? characters.list()[pass.small()] : pass;
}

} // namespace ltn::rt::xenbln
