// Threads can share an aggregation if what each finds for a group can be put together afterward,
// with the same result as in order. That holds for counts, for sums of integers, and for extremes:
//
//     update (%v, %i, %total, %top)
//       yield (add %total, %v), (maximumOf %top, %v)
#pragma once

#include "frontend/ir/ir.h"
#include "runtime/stream/aggregator.h"

namespace ltn::ir {

struct GroupMerges {
  /// For the slot of the first element, and then for each accumulator.
  std::vector<rt::SlotMerge> slots = {rt::SlotMerge::First};
  /// With no more elements in the source than this, no sum is rounded.
  int64_t longestSource = rt::maxLength;
};

/// For the step at that position. Nothing unless it is an aggregation that can be shared.
std::optional<GroupMerges> mergesOf(const Version &version, const Pipeline &pipeline,
                                    size_t position);

} // namespace ltn::ir
