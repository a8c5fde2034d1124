// Stax's "same" is stricter than its "equal", and unlike that can be hashed. Each value has a key
// that the runtime's own equality matches with just the keys of values that are the same.
#pragma once

#include "runtime/stax/values.h"
#include "runtime/value/value_index.h"

namespace ltn::rt::stax {

/// Numbers the values that are not the same, from 0, in the order of their first appearance.
class SameValues {
public:
  SameValues() = default;
  explicit SameValues(Arr list);

  /// What is not even the same as itself, such as NaN, is new each time.
  ValueIndex::Entry insert(Value value);
  std::optional<int64_t> find(Value value) const;
  bool contains(Value value) const { return find(value).has_value(); }

private:
  ValueIndex index_;
};

bool isSame(Value left, Value right);

} // namespace ltn::rt::stax
