// What the inlined body of a fold calls for each element. This file is also built as bitcode.
#include "runtime/core/functions.h"
#include "runtime/value/compare.h"
#include "runtime/value/number_text.h"
#include "runtime/value/operands.h"

namespace ltn::rt::fn {

Owned maximumOf(Value best, Value element) noexcept {
  return best.isNone() || comesBefore(best, element) ? element : best;
}

Owned minimumOf(Value best, Value element) noexcept {
  return best.isNone() || comesBefore(element, best) ? element : best;
}

Owned requireElement(Value best) {
  if (best.isNone())
    failOnEmptyList();
  return best;
}

Owned requireNumber(Value element, double position) {
  if (!element.isNumber())
    failOnStray(Kind::Float, element, static_cast<int64_t>(position));
  return element;
}

double requireNatural(double number) {
  return isInteger(number) && number >= 0 ? number : static_cast<double>(toIntegerFrom(0, number));
}

} // namespace ltn::rt::fn
