// The hash set for values that are just their bits, and so need no pointer followed to compare.
#pragma once

#include "runtime/platform/memory.h"
#include "runtime/value/compare.h"

namespace ltn::rt {

/// A hash set of keys (see `keyOf`) that are not objects, which lie in the slots themselves: one
/// load settles most look-ups. Its owner keeps the members too, and hands them back when the table
/// must grow, so that the old table and the new need not exist at once.
class ScalarSet {
public:
  /// How many members it can have before it must grow.
  int64_t room() const { return std::ssize(slots_) / 4 * 3; }

  /// Empties it, and gives it at least that room.
  void reset(int64_t room) {
    const size_t count = std::bit_ceil(static_cast<size_t>((room / 3 + 1) * 4));
    slots_ = Vector<uint64_t>();
    slots_.assign(count, vacant);
    shift_ = std::countl_zero(count) + 1;
  }

  /// Returns the slot that a new member went into; null if it was there already.
  uint64_t *insert(Value scalar) {
    const uint64_t identity = scalar.bits();
    for (size_t position = homeOf(identity);; position = (position + 1) & (slots_.size() - 1)) {
      uint64_t &slot = slots_[position];
      if (slot == vacant) {
        slot = identity;
        return &slot;
      }
      if (slot == identity)
        return nullptr;
    }
  }

  void prefetch(Value scalar) const { __builtin_prefetch(&slots_[homeOf(scalar.bits())]); }

  static constexpr uint64_t vacant = Value::noneBits;

private:
  size_t homeOf(uint64_t identity) const { return scramble(identity) >> shift_; }

  Vector<uint64_t> slots_;
  int shift_ = 0;
};

} // namespace ltn::rt
