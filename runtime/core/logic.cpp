// Truth and equality of any values. This file is also built as bitcode, and inlined.
#include "runtime/core/functions.h"
#include "runtime/value/compare.h"

namespace ltn::rt::fn {

bool isTrue(Value value) noexcept { return value.isTrue(); }
bool isEqual(Value left, Value right) noexcept { return areEqual(left, right); }
bool isUnequal(Value left, Value right) noexcept { return !areEqual(left, right); }
bool both(Value left, Value right) noexcept { return left.isTrue() && right.isTrue(); }
bool either(Value left, Value right) noexcept { return left.isTrue() || right.isTrue(); }
double negation(Value value) noexcept { return value.isTrue() ? 0 : 1; }

Owned choose(Value condition, Value ifTrue, Value ifFalse) noexcept {
  return condition.isTrue() ? ifTrue : ifFalse;
}

double compare(Value left, Value right) noexcept {
  const std::weak_ordering rank = left.isText() && right.isText()
                                      ? orderOfTexts(left.text(), right.text())
                                      : order(left, right);
  return int{rank > 0} - int{rank < 0};
}

bool isMissing(Value value) noexcept {
  return value.isText() ? value.text().length == 0 : value.isFloat() && std::isnan(value.number());
}

Owned unlessNaN(Value value) noexcept {
  return value.isFloat() && std::isnan(value.number()) ? Value() : value;
}

} // namespace ltn::rt::fn
