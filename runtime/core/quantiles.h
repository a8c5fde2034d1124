// A quantile lies between two neighbours in sorted order. Finding those is the same for doubles
// and for exact numbers, and takes no sort.
#pragma once

#include "runtime/value/value.h"

namespace ltn::rt {

/// Fails unless `list` holds only Numbers, and `share` is from 0 to 1. Returns false if the
/// quantile is NaN: if the List is empty, or holds a NaN.
bool hasQuantile(const List &list, Value share);

/// The elements that a stable sort would put at `position` and after it; the last twice.
std::pair<Value, Value> neighboursAt(const List &list, int64_t position);

} // namespace ltn::rt
