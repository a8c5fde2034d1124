#include "runtime/value/update.h"

namespace ltn::rt {
namespace {

/// Gives `element` a reference for `list`, and notes it there. What is noted is never taken back.
Value admitted(const List &list, Value element) {
  const int depth =
      depthOf(element) < maxListDepth ? depthOf(element) + 1 : admitDepth(maxListDepth + 1);
  auto &header = const_cast<List &>(list);
  header.kinds = header.kinds | element.kind();
  header.depth = std::max<int>(header.depth, depth);
  return Owned(element).leak();
}

/// For a root that is unshared.
Owned withRoomFor(Owned list, int64_t length) {
  const int64_t capacity = list->list().capacity;
  if (length <= capacity)
    return list;
  requireLength(static_cast<double>(length));
  const int64_t larger = std::max(length, capacity + (capacity / 2) + 4);
  const auto bytesFor = [](int64_t count) { return sizeof(List) + (count * sizeof(Value)); };
  auto *moved = static_cast<List *>(
      reallocate(const_cast<List *>(&list->list()), bytesFor(capacity), bytesFor(larger)));
  list.leak();
  moved->data = moved + 1;
  moved->capacity = larger;
  return Owned::adopt(*moved);
}

} // namespace

Owned appended(Owned list, Values more) {
  if (slotsIfUnshared(list) == nullptr)
    return extended(list->list(), more);
  const int64_t length = list->list().length + std::ssize(more);
  list = withRoomFor(std::move(list), length);
  auto &header = const_cast<List &>(list->list());
  for (const Value element : more) {
    *const_cast<Value *>(header.end()) = admitted(header, element);
    ++header.length;
  }
  return list;
}

Owned replaced(Owned list, int64_t position, Value element) {
  list = unshared(std::move(list));
  release(std::exchange(slotsIfUnshared(list)[position], admitted(list->list(), element)));
  return list;
}

Owned reversed(Owned list) {
  list = unshared(std::move(list));
  Value *slots = slotsIfUnshared(list);
  std::reverse(slots, slots + list->list().length);
  return list;
}

} // namespace ltn::rt
