// Removing repeats from millions of values, where the time goes to cache misses.
#pragma once

#include "runtime/value/integer_bitmap.h"
#include "runtime/value/scalar_set.h"
#include "runtime/value/value_index.h"

#include <bitset>

namespace ltn::rt {

/// Keeps each value once, in order of first appearance.
class DistinctValues {
public:
  void addAll(Values values);
  Owned takeList() && { return list_.finish(); }

private:
  /// Makes sure that `count` more scalars can be marked.
  void makeRoomFor(int64_t count);
  /// Marks a Number or Bool as seen, and says whether it was new.
  bool mark(Value scalar);
  bool markObject(Value object);
  void addTexts(Values some);

  ListBuilder list_;
  ValueIndex objects_;
  /// The Texts of one byte among them, which then need no hashing.
  std::bitset<128> letters_;
  ScalarSet scalars_;
  int64_t scalarCount_ = 0;
  /// How many values room has been made for, new or not.
  int64_t offered_ = 0;
  IntegerBitmap bitmap_;
};

} // namespace ltn::rt
