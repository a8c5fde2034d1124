#include "runtime/stream/aggregator.h"

#include "runtime/value/text.h"

namespace ltn::rt {

inline void Aggregator::admit(Value key, ValueIndex::Entry entry) {
  if (entry.isNew) {
    slots_.addAll(seeds_.items());
    // Copies also lie close together, where views would be spread over all of an input.
    keys_.replace(entry.number, withoutViews(key));
  }
  smallKeys_.remember(key, entry.number, std::ssize(keys()));
}

Value *Aggregator::slotsByHashing(Value key) {
  const ValueIndex::Entry entry = keys_.insert(key);
  admit(key, entry);
  return slotsOf(entry.number);
}

void Aggregator::insertAll(Values keys, ValueIndex::Entries &entries) {
  keys_.insertAll(keys, entries);
  for (size_t which = 0; which < keys.size(); ++which) {
    if (entries[which].isNew || which == 0)
      admit(keys[which], entries[which]);
    __builtin_prefetch(slotsOf(entries[which].number));
  }
}

} // namespace ltn::rt
