// The set of an iteration that is not an orbit (see orbit.h), and so must remember every term.
#pragma once

#include "runtime/value/scalar_set.h"
#include "runtime/value/value_index.h"

namespace ltn::rt {

/// The values that an iteration has produced, for noticing the first repeat. It is made to be
/// reused by many short iterations, with a table so empty that probes seldom collide.
class SeenValues {
public:
  /// Returns false if `value` was already there.
  bool insert(Value member) {
    const Value value = keyOf(member);
    if (value.isObject() || count_ == std::ssize(filled_)) [[unlikely]]
      return insertSlowly(value);
    uint64_t *slot = scalars_.insert(value);
    filled_[count_] = slot;
    count_ += slot != nullptr ? 1 : 0;
    return slot != nullptr;
  }

  bool prepareForReuse() noexcept;

private:
  bool insertSlowly(Value value);

  ScalarSet scalars_;
  /// The first `count_` are the slots in use.
  Vector<uint64_t *> filled_;
  int64_t count_ = 0;
  ValueIndex objects_;
};

} // namespace ltn::rt
