#pragma once

#include "runtime/value/value_index.h"

namespace ltn::rt {

/// The values that an iteration has produced, for noticing the first repeat.
class SeenValues : public Pooled {
public:
  /// Returns false if `value` was already there.
  bool insert(Value value) { return index_.insert(value).isNew; }

private:
  ValueIndex index_;
};

} // namespace ltn::rt
