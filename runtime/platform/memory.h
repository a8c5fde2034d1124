// All memory whose size depends on data comes from here, so that `--max-memory` is kept and running
// out is an ordinary error. Small blocks come from free lists of the calling thread; large ones
// are mapped, so that they grow without being copied and cost nothing until they are touched.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <vector>

namespace ltn::rt {

/// This many bytes after any block may be read, though they may belong to another.
inline constexpr size_t readablePastEnd = 16;

namespace pool {

/// Sanitizers only see blocks that come straight from malloc.
inline constexpr bool isOff = __has_feature(address_sanitizer) || __has_feature(thread_sanitizer);
inline constexpr size_t granule = 16;
inline constexpr size_t largestBlock = 256;

struct FreeBlock {
  FreeBlock *next;
};

extern constinit thread_local std::array<FreeBlock *, (largestBlock / granule) + 1> freeLists;

inline bool holds(size_t bytes) { return !isOff && bytes <= largestBlock; }
inline size_t sizeClass(size_t bytes) { return (bytes + granule - 1) / granule; }

/// Makes a list of new blocks of that class.
FreeBlock *carve(size_t sizeClass);

} // namespace pool

void *allocateUnpooled(size_t bytes);
void deallocateUnpooled(void *block, size_t bytes) noexcept;

inline void *allocate(size_t bytes) {
  if (!pool::holds(bytes))
    return allocateUnpooled(bytes);
  pool::FreeBlock *&head = pool::freeLists[pool::sizeClass(bytes)];
  pool::FreeBlock *block = head != nullptr ? head : pool::carve(pool::sizeClass(bytes));
  head = block->next;
  return block;
}

inline void deallocate(void *block, size_t bytes) noexcept {
  if (!pool::holds(bytes)) {
    deallocateUnpooled(block, bytes);
    return;
  }
  pool::FreeBlock *&head = pool::freeLists[pool::sizeClass(bytes)];
  head = new (block) pool::FreeBlock{head};
}

void *allocateZeroed(size_t bytes);
void *reallocate(void *block, size_t oldBytes, size_t newBytes);

void setMemoryLimit(int64_t bytes);

/// Whether `bytes` more would stay within the limit. A double, as estimates can be astronomical.
bool hasRoomFor(double bytes);
void requireRoomFor(double bytes);

template <typename T> struct CountedAllocator {
  using value_type = T;

  CountedAllocator() = default;
  template <typename Other> CountedAllocator(const CountedAllocator<Other> & /*other*/) {}

  T *allocate(size_t count) { return static_cast<T *>(rt::allocate(count * elementSize)); }
  void deallocate(T *block, size_t count) { rt::deallocate(block, count * elementSize); }
  bool operator==(const CountedAllocator &) const = default;

private:
  static constexpr size_t elementSize = sizeof(T); // NOLINT(bugprone-sizeof-expression)
};

template <typename T> using Vector = std::vector<T, CountedAllocator<T>>;
template <typename T> using Deque = std::deque<T, CountedAllocator<T>>;

/// A base for objects that loops create often.
struct Pooled {
  static void *operator new(size_t bytes) { return allocate(bytes); }
  static void operator delete(void *block, size_t bytes) { deallocate(block, bytes); }
};

} // namespace ltn::rt
