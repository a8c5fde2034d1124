// What the passes share that copy some code for a guess at the range of its exact Integers.
#pragma once

#include "frontend/ir/builder.h"

namespace ltn::passes {

/// A copy of a larger body would cost more to compile than it is likely to save.
inline constexpr size_t largestGuardedBody = 120;

/// Whether it is an Integer that may lie outside `guess`.
bool isGuessedAt(const ir::ValueInfo &value, ir::Range guess);

/// A copy of `body` with values of its own, in which the parameters that are Integers lie
/// within `guess`, and what follows from that has been inferred.
ir::Block copyForGuess(ir::Version &version, const ir::Block &body, ir::Range guess);

/// How much a guess has gained.
size_t rangedResultsIn(const ir::Version &version, const ir::Block &block);

/// A guess at the `values` that are given for some `parameters`.
struct Guess {
  ir::Range range;
  const std::vector<ir::ValueId> &parameters;

  /// Emits the test whether it is right.
  ir::ValueId holdsFor(ir::Builder &builder, const std::vector<ir::ValueId> &values) const;
  /// The values with their ranges, where it is.
  std::vector<ir::ValueId> assume(ir::Builder &builder, std::vector<ir::ValueId> values) const;
};

} // namespace ltn::passes
