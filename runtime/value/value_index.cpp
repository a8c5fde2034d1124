#include "runtime/value/value_index.h"

namespace ltn::rt {

void ValueIndex::grow() {
  constexpr size_t fewestSlots = 16;
  constexpr int64_t prefetchDistance = 16;

  // The slots are rebuilt from the values, so the old ones can go before the new ones come.
  const size_t count = std::max(fewestSlots, slots_.size() * 2);
  requireRoomFor(static_cast<double>((count - slots_.size()) * sizeof(uint64_t)));
  slots_ = Vector<uint64_t>();
  slots_.resize(count);

  for (int64_t number = 0; number < values_.size(); ++number) {
    if (number + prefetchDistance < values_.size())
      prefetch(values()[number + prefetchDistance]);
    const uint64_t hash = hashOf(values()[number]);
    size_t position = hash & (count - 1);
    while (slots_[position] != 0)
      position = (position + 1) & (count - 1);
    slots_[position] = (hash & ~numberMask) | static_cast<uint64_t>(number + 1);
  }
}

} // namespace ltn::rt
