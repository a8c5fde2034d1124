// Grouping that only counts, adds up and the like need not keep its elements. This is the hash
// table for that: it gives the loop a few slots for each key, which the loop's own code updates.
#pragma once

#include "runtime/value/small_keys.h"
#include "runtime/value/value_index.h"

namespace ltn::rt {

class Aggregator : public Pooled {
public:
  /// Each group's slots start as `seeds`.
  explicit Aggregator(Values seeds) { seeds_.addAll(seeds); }

  /// They own what they hold, and last until the next call.
  Value *slotsFor(Value key) { return slotsAt(smallKeys_.find(key), key); }
  Value *slotsFor(int64_t key, Value boxed) { return slotsAt(smallKeys_.find(key), boxed); }

  /// The slots of the next group as a List, by first appearance; None after the last.
  Owned takeGroup();

private:
  Value *slotsAt(std::optional<int64_t> start, Value key) {
    if (start) [[likely]]
      return slots_.begin() + *start;
    return slotsByHashing(key);
  }
  Value *slotsByHashing(Value key);

  ListBuilder seeds_;
  ValueIndex keys_;
  /// Where their slots start.
  SmallKeys smallKeys_;
  ListBuilder slots_;
  int64_t taken_ = 0;
};

} // namespace ltn::rt
