// The keys of a Record must differ, but a header may repeat a name, and two tables that are linked
// may share one. The later `price` then becomes `price_2`.
#pragma once

#include "runtime/value/value_index.h"

namespace ltn::rt {

class KeyNames {
public:
  /// Gives a copy of `wanted`, with the first of `_2`, `_3` and so on that is free if it is taken.
  Owned claim(std::string_view wanted);

private:
  ValueIndex taken_;
  /// For each name that is taken, the last suffix that was tried on it.
  Vector<int64_t> lastSuffix_;
};

/// Whether a key of that name could have come from another by such a suffix.
bool mayBeRenamed(std::string_view name);

/// Whether two names are the same if case is ignored.
bool matchIgnoringCase(std::string_view one, std::string_view other);

} // namespace ltn::rt
