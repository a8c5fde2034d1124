// Pairs, runs and whole windows are *tuples*: Lists whose length is known at compile time.
#pragma once

#include "frontend/ir/ir.h"

namespace ltn::passes {

using KnownLength = std::optional<double>;

/// `settings` are the size, the step and whether short windows are kept.
KnownLength lengthOfWindows(const ir::Version &version, std::span<const ir::ValueId> settings);
/// Of the elements that `step` passes on.
KnownLength lengthAfter(const ir::Version &version, const ir::Step &step, KnownLength before);
/// Where the element lies that a call of `first`, `last` or `at` takes, if that is sure to exist.
std::optional<int64_t> positionTakenBy(const ir::Version &version, const ir::Node &node,
                                       double length);

} // namespace ltn::passes
