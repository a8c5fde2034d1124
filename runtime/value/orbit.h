// Finding where an iteration starts to repeat, with far less work than putting each term in a hash
// table.
#pragma once

#include "runtime/value/value_index.h"

#include <cstring>

namespace ltn::rt {

/// The terms x, f(x), f(f(x)), … up to the first repeat, found without a set. A term is any 64 bits
/// that are the same exactly for equal values.
///
/// As f depends on nothing but its operand, a repeat starts a cycle, and going on around that is
/// harmless. So terms come a stride at a time, and only the newest is looked for, in two windows:
/// just before it, which finds a short cycle at once, and half-way back, which as in Floyd's method
/// finds any cycle within twice the orbit's length.
class Orbit {
public:
  static constexpr int64_t stride = 16;

  /// Forgets any earlier terms.
  void start(int64_t seed) {
    terms_.clear();
    *terms_.reserve(1) = seed;
    terms_.commit(1);
  }

  /// Where the next stride of terms goes.
  int64_t *reserveStride() { return terms_.reserve(stride); }

  /// Adds those terms. Returns true if the orbit is sure to have repeated.
  [[gnu::always_inline]] bool commitStride() {
    terms_.commit(stride);
    const int64_t *newest = terms_.end() - 1;
    const int64_t *halfWay = terms_.begin() + ((terms_.size() >> 1) - window);
    const Lanes matches = matchesIn(newest - window, *newest) | matchesIn(halfWay, *newest);
    return __builtin_reduce_or(matches) != 0;
  }

  /// The other way to fill it, for exact numbers that may be big: a term at a time, with a set.
  /// Returns false for the first repeat. The terms are then the bits of these values.
  bool addValue(Value term) { return values_.insert(term).isNew; }

  const int64_t *terms() const {
    return values_.values().empty() ? terms_.begin()
                                    : reinterpret_cast<const int64_t *>(values_.values().data());
  }
  /// Once it has repeated: how many terms come before the first repeat.
  int64_t length() const noexcept;

  bool prepareForReuse() noexcept;

private:
  /// The distance to half-way grows by this much with each stride, so no period is skipped.
  static constexpr int64_t window = stride / 2;
  /// Half a window. Wider vectors would lower the clock for all the scalar work in between.
  using Lanes = int64_t __attribute__((vector_size(window / 2 * sizeof(int64_t))));

  [[gnu::always_inline]] static Lanes matchesIn(const int64_t *first, int64_t wanted) {
    std::array<Lanes, 2> halves;
    std::memcpy(halves.data(), first, sizeof halves);
    return (halves[0] == wanted) | (halves[1] == wanted);
  }

  /// Grows as a List does, within the same limits.
  struct Terms : Buffer<List, int64_t> {
    void clear() { truncate(0); }
  };

  Terms terms_;
  ValueIndex values_;
};

} // namespace ltn::rt
