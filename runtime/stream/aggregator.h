// Grouping that only counts, adds up and the like need not keep its elements. This is the hash
// table for that: it gives the loop a few slots for each key, which the loop's own code updates.
#pragma once

#include "runtime/value/list.h"
#include "runtime/value/small_keys.h"
#include "runtime/value/value_index.h"

#include <memory>
#include <optional>

namespace ltn::rt {

/// What one slot becomes when two tables have the same key.
enum class SlotMerge : uint8_t {
  /// Whatever the table that met the key first has there.
  First,
  /// Of counts or integers, which is never rounded.
  Sum,
  Maximum,
  Minimum,
};

class GroupShare;

class Aggregator : public Pooled {
public:
  /// Each group's slots start as `seeds`.
  explicit Aggregator(Values seeds) { seeds_.addAll(seeds); }
  Aggregator &operator=(Aggregator &&) = default;
  virtual ~Aggregator() = default;

  /// For one thread. Every loop could call this and the share's methods, so they are virtual: an
  /// executable that makes no Aggregator then has none of their code.
  virtual std::unique_ptr<GroupShare> share();

  /// They own what they hold, and last until the next call. The key need only be lent.
  [[gnu::always_inline]] Value *slotsFor(Value key) { return slotsAt(smallKeys_.find(key), key); }
  Value *slotsFor(int64_t key, Value boxed) { return slotsAt(smallKeys_.find(key), boxed); }
  /// Calls `visit` with the number of each key's group. For many groups this is quicker than one
  /// key at a time, as the cache misses overlap.
  void numberAll(Values keys, const auto &visit) {
    ValueIndex::Entries entries;
    while (!keys.empty()) {
      if (const std::optional<int64_t> number = smallKeys_.find(keys[0])) {
        visit(*number);
        keys = keys.subspan(1);
        continue;
      }
      const Values some = keys.first(std::min(keys.size(), entries.size()));
      insertAll(some, entries);
      for (const ValueIndex::Entry &entry : std::span(entries).first(some.size()))
        visit(entry.number);
      keys = keys.subspan(some.size());
    }
  }

  /// Frees what finds a key's group, once no more keys will come.
  void close() { keys_.close(); }

  /// By number, which is by first appearance.
  Values keys() const { return keys_.values(); }
  Value *slotsOf(int64_t number) const { return slots_.begin() + (number * seeds_.size()); }
  Value keyOfSlots(const Value *slots) const {
    return keys()[(slots - slots_.begin()) / seeds_.size()];
  }
  Owned takeKeys() && { return std::move(keys_).takeValues().finish(); }
  Values seeds() const { return seeds_.items(); }

  /// One for each slot, if threads are to share the table.
  Vector<SlotMerge> merges;

private:
  Value *slotsAt(std::optional<int64_t> number, Value key) {
    if (number) [[likely]]
      return slotsOf(*number);
    return slotsByHashing(key);
  }
  Value *slotsByHashing(Value key);
  void insertAll(Values keys, ValueIndex::Entries &entries);
  void admit(Value key, ValueIndex::Entry entry);

  ListBuilder seeds_;
  ValueIndex keys_;
  SmallKeys smallKeys_;
  ListBuilder slots_;
};

} // namespace ltn::rt
