// Finding the doubles that a sort would put at some place, without sorting.
#pragma once

#include "runtime/value/value.h"

namespace ltn::rt {

/// The one at `position` and the next, or itself again if it is the last. None may be NaN, and they
/// are left in another order.
std::pair<Value, Value> selectNumbers(std::span<Value> numbers, size_t position);

} // namespace ltn::rt
