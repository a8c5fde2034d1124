// A set of millions of values spends its time on cache misses. Integers of modest size can be
// marked in a bitmap instead of being hashed: at one bit each, far more fit in the cache.
#pragma once

#include "runtime/platform/memory.h"
#include "runtime/value/value.h"

#include <cmath>
#include <memory>
#include <optional>

namespace ltn::rt {

/// Holds nothing until it is opened, which is too dear for a few values.
class IntegerBitmap {
public:
  /// From this many values on, a hash table no longer fits in the nearest caches.
  static constexpr int64_t many = 8192;

  bool isOpen() const { return words_ != nullptr; }
  /// Declines if memory is short.
  void open() {
    if (hasRoomFor(8 * bytes))
      words_.reset(static_cast<uint64_t *>(allocateZeroed(bytes)));
  }

  /// Says whether the value was new, if it is one that the bitmap holds.
  [[gnu::always_inline]] std::optional<bool> mark(Value value) {
    // What is no double looks like NaN, and so fails the first test.
    if (isOpen() && std::fabs(value.number()) < reach) {
      const auto integer = static_cast<int64_t>(value.number());
      if (static_cast<double>(integer) == value.number())
        return mark(integer);
    } else if (isOpen() && value.isSmall() && std::abs(value.small()) < reach) {
      return mark(value.small());
    }
    return std::nullopt;
  }

private:
  /// It holds the integers below this in size. Only its touched pages take memory.
  static constexpr int64_t reach = int64_t{1} << 26;
  static constexpr size_t bytes = 2 * reach / 8;

  struct Free {
    void operator()(uint64_t *words) const { deallocate(words, bytes); }
  };

  bool mark(int64_t integer) {
    const auto position = static_cast<uint64_t>(integer + reach);
    uint64_t &word = words_.get()[position / 64];
    const uint64_t bit = uint64_t{1} << (position % 64);
    return (std::exchange(word, word | bit) & bit) == 0;
  }

  std::unique_ptr<uint64_t, Free> words_;
};

} // namespace ltn::rt
