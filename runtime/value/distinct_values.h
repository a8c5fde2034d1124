#pragma once

#include "runtime/value/value_index.h"

#include <memory>

namespace ltn::rt {

/// Keeps each value once, in order of first appearance. Once there are many, integers of modest
/// size are marked in a bitmap instead of being hashed: at one bit each, far more fit in the cache.
class DistinctValues {
public:
  void addAll(Values values);
  Owned takeList() && { return list_.finish(); }

private:
  struct FreeBitmap {
    void operator()(uint64_t *bitmap) const;
  };

  void startBitmap();
  /// Marks `value` as seen, and says whether it was new.
  bool mark(Value value);

  ListBuilder list_;
  ValueIndex hashed_;
  std::unique_ptr<uint64_t, FreeBitmap> bitmap_;
};

} // namespace ltn::rt
