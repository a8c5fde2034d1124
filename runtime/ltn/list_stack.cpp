// The list stack at run time. Only a program that picks a List by a computed number, as `M(v$)`
// does, needs one: for all others the compiler knows which stage each `_` and `~` means.
#include "runtime/ltn/functions.h"
#include "runtime/ltn/invocation.h"
#include "runtime/platform/error.h"
#include "runtime/value/number_text.h"
#include "runtime/value/operands.h"

namespace ltn::rt {

double listen::inputCount() noexcept {
  return static_cast<double>(Invocation::current().inputs.count());
}

double listen::requireInput(double index) {
  if (index >= inputCount()) {
    fail("wanted at least ", showNumber(index + 1), " inputs on the list stack, got ",
         showNumber(inputCount()));
  }
  return index;
}

double listen::pushList(double depth, const List &list) {
  Invocation::current().stageResults.add(Value(list));
  return depth + 1;
}

double listen::pushInput(double depth, double validIndex) {
  Invocation::current().stageResults.addNumber(validIndex);
  return depth + 1;
}

Owned listen::listAt(double depth, double placesUnderTop) {
  Invocation &invocation = Invocation::current();
  const int64_t stages = toCount(depth) - invocation.inputs.count();
  const int64_t places = toStackPlace(placesUnderTop, toCount(depth));
  const Value entry = places < stages ? invocation.stageResults.items()[stages - 1 - places]
                                      : Value::ofCount(places - stages);
  return entry.isList() ? entry : Value(invocation.inputs[toCount(entry.number())].list());
}

} // namespace ltn::rt
