#pragma once

#include "runtime/value/value.h"

namespace ltn::rt {

/// Writes `numbers` to `sorted` in rising order, NaN last.
void sortNumbers(Values numbers, Value *sorted);

} // namespace ltn::rt
