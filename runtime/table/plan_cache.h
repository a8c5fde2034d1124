// What a function of Records does depends on their keys: where a field lies, or what shape an
// assign gives. Working that out takes far longer than doing it, and millions of Records share a
// shape. So each thread remembers the plan for each shape and name that it has met.
#pragma once

#include "runtime/table/schema.h"
#include "runtime/value/compare.h"
#include "runtime/value/shape.h"

namespace ltn::rt {

template <typename Plan> class PlanCache {
public:
  /// Both shapes and the name are told by their addresses. The plan lasts until the next call.
  [[gnu::always_inline]] const Plan &find(const Shape *shape, const Shape *other, const Text &name,
                                          const auto &makePlan) {
    const uint64_t identity = std::bit_cast<uint64_t>(shape) + (3 * std::bit_cast<uint64_t>(other));
    const size_t home = scramble((identity << 16) + Value(name).bits()) % slotCount;
    for (size_t slot = home; epoch_ == Schema::epoch() && !entries_[slot].name->isNone();
         slot = (slot + 1) % slotCount) {
      const Entry &entry = entries_[slot];
      if (entry.shape.get() == shape && entry.other.get() == other &&
          entry.name->bits() == Value(name).bits()) [[likely]]
        return entry.plan;
    }
    return add(home, {SharedShape(shape), SharedShape(other), Value(name), makePlan()});
  }

private:
  static constexpr size_t slotCount = 512;

  /// Its references keep those addresses from being given to anything else.
  struct Entry {
    SharedShape shape;
    SharedShape other;
    Owned name;
    Plan plan;
  };

  [[gnu::noinline]] const Plan &add(size_t slot, Entry entry) {
    if (++filled_ > slotCount / 2 || epoch_ != Schema::epoch()) {
      entries_.assign(slotCount, {});
      filled_ = 1;
      epoch_ = Schema::epoch();
    }
    while (!entries_[slot].name->isNone())
      slot = (slot + 1) % slotCount;
    return (entries_[slot] = std::move(entry)).plan;
  }

  std::vector<Entry> entries_;
  size_t filled_ = 0;
  /// No schema has this one.
  uint32_t epoch_ = 0;
};

} // namespace ltn::rt
