// What `:` and `¨` write to, where the compiler could not turn that into plain variables.
#pragma once

#include "runtime/value/small_keys.h"
#include "runtime/value/value_index.h"

namespace ltn::rt::listen {

/// The only mutable state that a program has: a stack, and a map from any value to any value.
struct Storage {
  [[gnu::always_inline]] std::optional<int64_t> numberOf(Value key) const {
    const std::optional<int64_t> number = smallKeys.find(key);
    return number ? number : keys.find(key);
  }

  // None allocates until it is written to, as reading must not fail for lack of memory.
  ListBuilder stack;
  ValueIndex keys;
  SmallKeys smallKeys;
  /// By the number of their key.
  Vector<Owned> stored;
};

} // namespace ltn::rt::listen
