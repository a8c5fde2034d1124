// Interval arithmetic on whole Numbers. A result has a range only if computing it in integers is
// sure to give what computing it in doubles would.
#pragma once

#include "frontend/ir/ir.h"

namespace ltn::passes {

using MaybeRange = std::optional<ir::Range>;

/// Nothing if an end is too large to be exact.
MaybeRange between(__int128_t low, __int128_t high);
MaybeRange either(MaybeRange first, MaybeRange second);
MaybeRange difference(MaybeRange left, MaybeRange right);
/// Of the sum of at most `count` terms.
MaybeRange sumOf(int64_t count, MaybeRange terms);

/// The range of a call's result, or of its elements.
MaybeRange rangeOfCall(const ir::Version &version, const ir::Node &call);

/// Whether it is a call that gains much from having a range.
bool isQuickerInIntegers(const ir::Node &node);

} // namespace ltn::passes
