// All memory whose size depends on data comes from here, so that `--max-memory` is kept and running
// out is an ordinary error. Small blocks come from free lists of the calling thread; large ones
// are mapped, so that they grow without being copied and cost nothing until they are touched.
#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <vector>

namespace ltn::rt {

void *allocate(size_t bytes);
void *allocateZeroed(size_t bytes);
void *reallocate(void *block, size_t oldBytes, size_t newBytes);
void deallocate(void *block, size_t bytes) noexcept;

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
