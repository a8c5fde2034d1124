// Changing a List or a Text that the caller gives up. If nothing else refers to it, nobody can tell
// that it is changed in place, which makes a loop that fills or updates an array linear.
#pragma once

#include "runtime/value/list.h"

namespace ltn::rt {

// These two are for one whose reference the caller holds.
inline bool hasOneReference(const Object &object) {
  return std::atomic_ref(object.references).load(std::memory_order_acquire) == 1;
}
inline bool isUnshared(const Object &object) { return hasOneReference(object) && !object.isView(); }

/// The elements of `list`, if they may be changed; otherwise null.
inline Value *slotsIfUnshared(const Owned &list) {
  return isUnshared(list->list()) ? const_cast<Value *>(list->list().begin()) : nullptr;
}

/// `list` itself if it may be changed, and otherwise a copy that may.
inline Owned unshared(Owned list) {
  return slotsIfUnshared(list) != nullptr ? std::move(list) : copyOf(list->list());
}

Owned appended(Owned list, Values more);
Owned appended(Owned text, const Text &more);
/// For a position that it has.
Owned replaced(Owned list, int64_t position, Value element);
Owned reversed(Owned list);
/// To a length that it has.
Owned shortened(Owned list, int64_t length);

} // namespace ltn::rt
