// What `:` and `¨` write to, where the compiler could not turn that into plain variables.
#pragma once

#include "runtime/platform/memory.h"
#include "runtime/value/compare.h"
#include "runtime/value/list.h"

#include <unordered_map>

namespace ltn::rt::listen {

/// The only mutable state that a program has: a stack, and a map from any value to any value.
struct Storage {
  struct Hash {
    size_t operator()(const Owned &key) const { return hashOf(key); }
  };
  struct Equal {
    bool operator()(const Owned &left, const Owned &right) const { return areEqual(left, right); }
  };

  // Neither allocates until it is written to, as reading must not fail for lack of memory.
  ListBuilder stack;
  std::unordered_map<Owned, Owned, Hash, Equal, CountedAllocator<std::pair<const Owned, Owned>>>
      map;
};

} // namespace ltn::rt::listen
