// What Lists and Texts share: how a root is built and freed, and how views of it are made.
#pragma once

#include "runtime/platform/limits.h"
#include "runtime/platform/memory.h"
#include "runtime/value/value.h"

#include <algorithm>
#include <new>

namespace ltn::rt {

/// Fails, naming the limit, if no List or Text may be that long.
void requireLength(double length);

/// The root that holds the contents of `object`; null if none does.
inline const Object *rootOf(const Object &object) {
  return object.isView() ? object.root : &object;
}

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

  /// Allocates a root whose `length` items the caller must fill in.
  static Header *allocateRoot(int64_t length, int64_t capacity) {
    return initialiseRoot(allocate(bytesFor(capacity)), Layout::Plain, length, capacity);
  }

  /// The same for a copy of `original` that appending makes `length` long. Most are never appended
  /// to again, and a short one is quick to copy, so only the rest get room to spare.
  static Header *allocateAppended(const Header &original, int64_t length) {
    constexpr int64_t longestCopied = 64 / sizeof(Item);
    requireLength(static_cast<double>(length));
    const Object *root = rootOf(original);
    const bool grows = length > longestCopied && root != nullptr && root->layout != Layout::Plain;
    const int64_t capacity = grows ? std::min(length + (length / 2), maxLength) : length;
    return initialiseRoot(allocate(bytesFor(capacity)), grows ? Layout::Growing : Layout::Appended,
                          length, capacity);
  }

  /// Gives back the memory of a root or a view, without regard to what it refers to.
  static void free(const Object &object) noexcept {
    deallocate(const_cast<Object *>(&object), bytesFor(object.isView() ? 0 : object.capacity));
  }

protected:
  void truncate(int64_t size) { end_ = begin_ + size; }

  /// Turns the contents into a root, and leaves the buffer empty.
  Header *takeRoot() {
    if (begin_ == nullptr)
      return allocateRoot(0, 0);
    if (capacity() - size() > (size() / 8) + 4)
      resize(size());
    Header *root = initialiseRoot(block(), Layout::Plain, size(), capacity());
    begin_ = end_ = limit_ = nullptr;
    return root;
  }

private:
  static size_t bytesFor(int64_t capacity) { return sizeof(Header) + (capacity * sizeof(Item)); }

  static Header *initialiseRoot(void *block, Layout layout, int64_t length, int64_t capacity) {
    auto *root = new (block) Header;
    root->layout = layout;
    root->data = root + 1;
    root->length = length;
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
    if (begin_ != nullptr || !pool::holds(bytesFor(std::min<int64_t>(count, pool::largestBlock)))) {
      growInGeneral(count);
      return;
    }
    const int64_t room = std::max<int64_t>(count, 16 / sizeof(Item));
    begin_ = end_ = reinterpret_cast<Item *>(static_cast<Header *>(allocate(bytesFor(room))) + 1);
    limit_ = begin_ + room;
  }

  [[gnu::noinline]] void growInGeneral(int64_t count) {
    requireLength(static_cast<double>(size()) + static_cast<double>(count));
    // Doubling keeps growth linear overall, but must not be what passes the memory limit.
    int64_t ample = std::max<int64_t>(capacity(), 2);
    while (ample > count && !pool::holds(ample * sizeof(Item)) &&
           !hasRoomFor(2.0 * static_cast<double>(ample * sizeof(Item))))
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

/// A new view of `length` items at `data`, which lie in what `source` shows or keeps alive.
template <typename Header>
Header *makeView(const Header &source, const void *data, int64_t length) {
  auto *view = new (allocate(sizeof(Header))) Header;
  if constexpr (std::is_same_v<Header, Text>) {
    view->isAscii = source.isAscii;
  } else {
    view->depth = source.depth;
    view->kinds = source.kinds;
  }
  view->data = data;
  view->length = length;
  view->root = rootOf(source);
  if (view->root != nullptr)
    retain(*view->root);
  return view;
}

/// The value of a root that was just built, which takes over the reference to it.
template <typename Header> Owned publish(const Header &root) {
  Owned owner = Owned::adopt(root);
  if (root.layout != Layout::Growing)
    return owner;
  return Owned::adopt(*makeView(root, root.data, root.length));
}

/// Claims the room for `count` items right after `object`, if its root has that room and nobody
/// else has taken it. No existing value can see those items, so filling them changes none. This is
/// what makes appending to an accumulator linear, however many references to it there are.
template <typename Item> Item *claimRoomAfter(const Object &object, int64_t count) {
  auto *root = const_cast<Object *>(rootOf(object));
  if (root == nullptr || root->layout != Layout::Growing)
    return nullptr;
  auto *items = reinterpret_cast<Item *>(root + 1);
  int64_t end = static_cast<const Item *>(object.data) - items + object.length;
  if (count > root->capacity - end)
    return nullptr;
  return std::atomic_ref(root->length).compare_exchange_strong(end, end + count) ? items + end
                                                                                 : nullptr;
}

} // namespace ltn::rt
