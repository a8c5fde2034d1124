#include "runtime/value/value_index.h"

#include "runtime/support/error.h"

namespace ltn::rt {

void ValueIndex::grow() {
  constexpr size_t fewestSlots = 16;
  if (slots_.size() > numberMask)
    fail("out of memory: a hash table can hold at most ", values_.size(), " distinct values");

  const Vector<uint64_t> old =
      std::exchange(slots_, Vector<uint64_t>(std::max(fewestSlots, 2 * slots_.size())));
  shift_ = std::countl_zero(slots_.size()) + 1;
  for (const uint64_t slot : old) {
    if (slot == 0)
      continue;
    size_t position = slot >> shift_;
    while (slots_[position] != 0)
      position = after(position);
    slots_[position] = slot;
  }
}

} // namespace ltn::rt
