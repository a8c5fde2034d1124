// The runtime's regroupers pick the elements with the best keys. But they take a while to set up,
// and a group would have to be held whole for one. These are the same as the bodies of folds.
#pragma once

#include "frontend/ir/builder.h"

namespace ltn::passes {

struct ContestPlan {
  enum class Prize : uint8_t { First, Last, Count };

  Prize prize;
  /// Whether to carry the position of the leader, and not the leader itself.
  bool carriesPosition;
  /// Whether there are so many elements that a new leader is rare.
  bool isLong;
};

/// For a node that collects the winners of one contest of doubles. Its results are then the winner,
/// or None; the best key; and how many elements have that.
void foldContest(ir::Builder &builder, ir::Node &node, ContestPlan plan);

/// For a node that collects the keys of a List, which are doubles or Texts. Its first result is
/// then the first `count` elements in the order of those. For a negative count it is the last, in
/// reverse.
void foldRanking(ir::Builder &builder, ir::Node &node, int64_t count);

} // namespace ltn::passes
