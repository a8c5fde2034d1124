#include "runtime/value/update.h"

#include "runtime/value/text.h"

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

/// For a root that is unshared. Gives its header, which `owner` then refers to.
template <typename Header, typename Item> Header &makeRoomFor(Owned &owner, int64_t length) {
  auto *root = static_cast<Header *>(const_cast<Object *>(&owner->object()));
  if (length <= root->capacity)
    return *root;
  requireLength(static_cast<double>(length));
  const int64_t larger = std::max(length, root->capacity + (root->capacity / 2) + 4);
  const auto bytesFor = [](int64_t count) { return sizeof(Header) + (count * sizeof(Item)); };
  root = static_cast<Header *>(reallocate(root, bytesFor(root->capacity), bytesFor(larger)));
  owner.leak();
  root->data = root + 1;
  root->capacity = larger;
  owner = Owned::adopt(*root);
  return *root;
}

} // namespace

Owned appended(Owned list, Values more) {
  if (slotsIfUnshared(list) == nullptr)
    return extended(list->list(), more);
  List &header = makeRoomFor<List, Value>(list, list->list().length + std::ssize(more));
  for (const Value element : more) {
    *const_cast<Value *>(header.end()) = admitted(header, element);
    ++header.length;
  }
  return list;
}

Owned appended(Owned text, const Text &more) {
  if (!isUnshared(text->text()))
    return extended(text->text(), more.view());
  Text &header = makeRoomFor<Text, char>(text, text->text().length + more.length);
  std::ranges::copy(more.view(), reinterpret_cast<char *>(&header + 1) + header.length);
  header.length += more.length;
  header.isAscii = header.isAscii && more.isAscii;
  return text;
}

Owned replaced(Owned list, int64_t position, Value element) {
  list = unshared(std::move(list));
  release(std::exchange(slotsIfUnshared(list)[position], admitted(list->list(), element)));
  return list;
}

Owned shortened(Owned list, int64_t length) {
  list = unshared(std::move(list));
  releaseAll(list->list().items().subspan(length));
  const_cast<List &>(list->list()).length = length;
  return list;
}

Owned reversed(Owned list) {
  list = unshared(std::move(list));
  Value *slots = slotsIfUnshared(list);
  std::reverse(slots, slots + list->list().length);
  return list;
}

} // namespace ltn::rt
