// What a loop that updates a List spends its time in. It is also built as bitcode, and inlined.
#include "runtime/core/functions.h"
#include "runtime/value/update.h"

namespace ltn::rt {

Owned fn::set(Owned list, double position, Value value) {
  Value *slots = slotsIfUnshared(list);
  // One double for another changes no count, and nothing that the header notes.
  if (slots != nullptr && position >= 0 && position < static_cast<double>(list->list().length) &&
      value.isFloat()) {
    if (Value &slot = slots[static_cast<int64_t>(position)]; slot.isFloat()) {
      slot = value;
      return list;
    }
  }
  return setInGeneral(std::move(list), position, value);
}

} // namespace ltn::rt
