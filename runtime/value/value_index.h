#pragma once

#include "runtime/value/compare.h"
#include "runtime/value/list.h"

#include <optional>

namespace ltn::rt {

/// Numbers distinct values from 0, in the order of their first appearance. A hash table with open
/// addressing, whose slots hold a value's number and enough of its hash to skip most comparisons.
class ValueIndex {
public:
  struct Entry {
    int64_t number;
    bool isNew;
  };

  Entry insert(Value value) {
    if (values_.size() >= std::ssize(slots_) / 4 * 3)
      grow();
    const uint64_t hash = hashOf(value);
    uint64_t &slot = slots_[probe(value, hash)];
    if (slot != 0)
      return {.number = numberIn(slot), .isNew = false};
    values_.add(value);
    slot = (hash & ~numberMask) | static_cast<uint64_t>(values_.size());
    return {.number = values_.size() - 1, .isNew = true};
  }

  std::optional<int64_t> find(Value value) const {
    const uint64_t slot = slots_.empty() ? 0 : slots_[probe(value, hashOf(value))];
    return slot != 0 ? std::optional(numberIn(slot)) : std::nullopt;
  }

  /// Starts fetching the slot of a value that will soon be looked up.
  void prefetch(Value value) const {
    if (!value.isObject() && !slots_.empty())
      __builtin_prefetch(&slots_[hashOf(value) & (slots_.size() - 1)]);
  }

  /// The distinct values, by number.
  Values values() const { return values_.items(); }
  Owned takeValues() && { return values_.finish(); }

private:
  /// The part of a slot that holds the number plus one; an empty slot is zero.
  static constexpr uint64_t numberMask = (uint64_t{1} << 40) - 1;

  static int64_t numberIn(uint64_t slot) { return static_cast<int64_t>(slot & numberMask) - 1; }

  /// The position of the slot that holds `value`, or of the empty one where it belongs.
  size_t probe(Value value, uint64_t hash) const {
    const size_t mask = slots_.size() - 1;
    for (size_t position = hash & mask;; position = (position + 1) & mask) {
      const uint64_t slot = slots_[position];
      if (slot == 0 || ((slot ^ hash) <= numberMask && areEqual(values()[numberIn(slot)], value)))
        return position;
    }
  }

  void grow();

  ListBuilder values_;
  Vector<uint64_t> slots_;
};

} // namespace ltn::rt
