// Reductions that a fused loop can feed in batches, so that their List need not be built.
#pragma once

#include "runtime/stream/consumer.h"

#include <memory>

namespace ltn::rt {

/// The functions of a List that can do their work while its elements are still arriving.
enum class Reduction : uint8_t {
  Collect,
  First,
  Last,
  Distinct,
  /// The same, by a table that threads can share, but that is slower for Numbers that may be large.
  DistinctShared,
  /// Takes how many of the commonest are wanted, or zero for all.
  Tally,
  /// The same two for the characters of its elements, which are Texts.
  DistinctCharacters,
  TallyCharacters,
  /// Takes the separator.
  Join,
  /// The characters with those code points, with nothing between.
  JoinCodes,
  /// Takes the position.
  At,
};

std::unique_ptr<Consumer> makeReducer(Reduction reduction, Value operand);

} // namespace ltn::rt
