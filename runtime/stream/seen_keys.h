// Keeping the first element for each key needs of a key only whether it is new. Keys come one at a
// time, as the loop's own code computes them.
#pragma once

#include "runtime/stream/aggregator.h"
#include "runtime/value/integer_bitmap.h"

namespace ltn::rt {

class SeenKeys : public Pooled {
public:
  /// Says whether the key was new. It need only be lent.
  [[gnu::always_inline]] bool add(Value key) {
    if (const std::optional<bool> isNew = bitmap_.mark(key))
      return *isNew;
    if (std::exchange(*table_.slotsFor(key), Value::ofBool(true)).boolean())
      return false;
    if (std::ssize(table_.keys()) == IntegerBitmap::many)
      openBitmap();
    return true;
  }

private:
  [[gnu::noinline]] void openBitmap() {
    bitmap_.open();
    for (const Value key : table_.keys())
      bitmap_.mark(key);
  }

  /// Its one slot for each key says whether that has been seen.
  Aggregator table_{std::array{Value::ofBool(false)}};
  IntegerBitmap bitmap_;
};

} // namespace ltn::rt
