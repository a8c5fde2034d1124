// What Lists and Texts share: how a root is built and freed, and how views of it are made.
#pragma once

#include "runtime/support/limits.h"
#include "runtime/support/memory.h"
#include "runtime/value/value.h"

#include <algorithm>
#include <new>

namespace ltn::rt {

/// Fails, naming the limit, if no List or Text may be that long.
void requireLength(double length);

/// A root that is still being filled. All zero bytes is a valid, empty buffer.
template <typename Header, typename Item> class Buffer {
public:
  Buffer() = default;
  Buffer(Buffer &&other) noexcept { swap(other); }
  Buffer &operator=(Buffer &&other) noexcept {
    swap(other);
    return *this;
  }
  ~Buffer() {
    if (begin_ != nullptr)
      deallocate(block(), bytesFor(capacity()));
  }

  Item *begin() const { return begin_; }
  Item *end() const { return end_; }
  int64_t size() const { return end_ - begin_; }
  bool empty() const { return end_ == begin_; }
  int64_t capacity() const { return limit_ - begin_; }

  /// Makes room for `count` more items and returns where they go; `commit` then adds them.
  Item *reserve(int64_t count) {
    if (count > limit_ - end_) [[unlikely]]
      grow(count);
    return end_;
  }
  void commit(int64_t count) { end_ += count; }

  /// Allocates a root with room for `capacity` items, and none in it yet.
  static Header *allocateRoot(int64_t capacity) {
    return initialiseRoot(allocate(bytesFor(capacity)), 0, capacity);
  }

  static size_t bytesFor(int64_t capacity) { return sizeof(Header) + (capacity * sizeof(Item)); }

protected:
  void truncate(int64_t size) { end_ = begin_ + size; }

  /// Turns the contents into a root, and leaves the buffer empty.
  Header *takeRoot(bool keepSpareRoom) {
    if (begin_ == nullptr)
      return allocateRoot(0);
    if (!keepSpareRoom && capacity() - size() > (size() / 8) + 4)
      resize(size());
    Header *root = initialiseRoot(block(), size(), capacity());
    begin_ = end_ = limit_ = nullptr;
    return root;
  }

private:
  static Header *initialiseRoot(void *block, int64_t length, int64_t capacity) {
    auto *root = new (block) Header;
    root->data = root + 1;
    root->length = root->used = length;
    root->capacity = capacity;
    return root;
  }

  void *block() const { return reinterpret_cast<std::byte *>(begin_) - sizeof(Header); }

  void swap(Buffer &other) noexcept {
    std::swap(begin_, other.begin_);
    std::swap(end_, other.end_);
    std::swap(limit_, other.limit_);
  }

  [[gnu::noinline]] void grow(int64_t count) {
    requireLength(static_cast<double>(size()) + static_cast<double>(count));
    // Doubling keeps growth linear overall, but must not be what passes the memory limit.
    int64_t ample = std::max<int64_t>(capacity(), 2);
    while (ample > count && !pool::holds(ample * sizeof(Item)) && !hasRoomFor(2.0 * static_cast<double>(ample * sizeof(Item))))
      ample /= 2;
    resize(size() + std::max(count, ample));
  }

  void resize(int64_t newCapacity) {
    const int64_t length = size();
    void *moved = begin_ == nullptr
                      ? allocate(bytesFor(newCapacity))
                      : reallocate(block(), bytesFor(capacity()), bytesFor(newCapacity));
    begin_ = reinterpret_cast<Item *>(static_cast<Header *>(moved) + 1);
    end_ = begin_ + length;
    limit_ = begin_ + newCapacity;
  }

  Item *begin_ = nullptr;
  Item *end_ = nullptr;
  Item *limit_ = nullptr;
};

inline const Object &rootOf(const Object &object) {
  return object.root != nullptr ? *object.root : object;
}

/// A new view of `length` items at `data`, which lie in what `source` shows or keeps alive.
template <typename Header>
Header *makeView(const Header &source, const void *data, int64_t length) {
  auto *view = new (allocate(sizeof(Header))) Header;
  view->depth = source.depth;
  view->kinds = source.kinds;
  view->isAscii = source.isAscii;
  view->data = data;
  view->length = length;
  if (const Object &root = rootOf(source); root.capacity > 0) {
    retain(root);
    view->root = &root;
  }
  return view;
}

/// Claims the room for `count` items right after `object`, if its root has that room and nobody
/// else has taken it. No existing value can see those items, so filling them changes none. This is
/// what makes appending to an accumulator linear, however many references to it there are.
template <typename Item> Item *claimRoomAfter(const Object &object, int64_t count) {
  const Object &root = rootOf(object);
  if (root.capacity == 0)
    return nullptr;
  auto *items = static_cast<Item *>(const_cast<void *>(root.data));
  int64_t end = static_cast<const Item *>(object.data) - items + object.length;
  if (count > root.capacity - end)
    return nullptr;
  return std::atomic_ref(root.used).compare_exchange_strong(end, end + count) ? items + end
                                                                              : nullptr;
}

/// How much room to give a copy that is made in order to append to it.
inline int64_t roomToAppend(int64_t length) {
  return length < maxLength / 2 ? length + (length / 2) : length;
}

} // namespace ltn::rt
