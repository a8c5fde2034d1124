#include "runtime/value/seen_values.h"

namespace ltn::rt {
namespace {

/// It starts with room for this many members, in a table that is then an eighth full.
constexpr int64_t usualCount = 256;
constexpr int64_t usualRoom = 4 * usualCount;

} // namespace

bool SeenValues::prepareForReuse() noexcept {
  if (scalars_.room() > 4 * usualRoom)
    return false;
  for (uint64_t *slot : std::span(filled_).first(std::exchange(count_, 0)))
    *slot = ScalarSet::vacant;
  objects_ = ValueIndex();
  return true;
}

bool SeenValues::insertSlowly(Value value) {
  if (value.isObject())
    return objects_.insert(value).isNew;

  filled_.resize(std::max(usualCount, 2 * count_));
  if (std::ssize(filled_) > scalars_.room()) {
    Vector<Value> members(count_);
    for (int64_t index = 0; index < count_; ++index)
      members[index] = Value::fromBits(*filled_[index]);
    scalars_.reset(std::max(usualRoom, std::ssize(filled_)));
    for (int64_t index = 0; index < count_; ++index)
      filled_[index] = scalars_.insert(members[index]);
  }
  return insert(value);
}

} // namespace ltn::rt
