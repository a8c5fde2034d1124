#include "runtime/core/functions.h"
#include "runtime/ltn/invocation.h"
#include "runtime/platform/error.h"
#include "runtime/value/number_text.h"
#include "runtime/value/operands.h"

namespace ltn::rt {

double fn::inputCount() noexcept { return static_cast<double>(Invocation::current().inputCount()); }

double fn::requireInput(double index) {
  if (index >= inputCount()) {
    fail("wanted at least ", showNumber(index + 1), " inputs on the list stack, got ",
         showNumber(inputCount()));
  }
  return index;
}

double fn::inputLength(double validIndex) {
  return static_cast<double>(Invocation::current().input(toCount(validIndex)).length());
}

double fn::pushList(double depth, const List &list) {
  Invocation::current().stageResults().add(Value(list));
  return depth + 1;
}

double fn::pushInput(double depth, double validIndex) {
  Invocation::current().stageResults().addNumber(validIndex);
  return depth + 1;
}

Owned fn::listAt(double depth, double placesUnderTop) {
  Invocation &invocation = Invocation::current();
  const int64_t stages = toCount(depth) - invocation.inputCount();
  const int64_t places = toStackPlace(placesUnderTop, toCount(depth));
  const Value entry = places < stages ? invocation.stageResults().items()[stages - 1 - places]
                                      : Value::ofInteger(places - stages);
  return entry.isList() ? entry : Value(invocation.input(toCount(entry.number())).list());
}

} // namespace ltn::rt
