// Sorting doubles, which can be done much faster than by comparing them.
#pragma once

#include "runtime/value/value.h"

namespace ltn::rt {

/// Up to this many are sorted without a branch.
inline constexpr size_t mostRanked = 12;

/// Writes `numbers` to `sorted` in rising order, NaN last.
void sortNumbers(Values numbers, Value *sorted);

} // namespace ltn::rt
