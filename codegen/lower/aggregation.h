// A step that groups elements and keeps only some accumulators for each group. The runtime's
// `Aggregator` has their slots, and the code emitted here updates them.
#pragma once

#include "codegen/lower/lowering.h"
#include "codegen/lower/step_receiver.h"

namespace ltn::lower {

/// The whole step, for a loop that takes its elements in order.
std::unique_ptr<Receiver> makeAggregation(Lowering &lowering, LoopState &state,
                                          const ir::Step &step, Receiver &next);

/// The step `DistinctBy`, which needs of each group only whether it is new.
std::unique_ptr<Receiver> makeDistinctBy(const Link &link);

// The three parts of an aggregation, for a loop whose threads share the middle one.
llvm::Value *createGroups(Lowering &lowering, const ir::Step &step);
std::unique_ptr<Receiver> makeGroupUpdater(Lowering &lowering, LoopState &state,
                                           const ir::Step &step, llvm::Value *groups);
/// Also frees them, and finishes `next`.
void passOnGroups(Lowering &lowering, const ir::Step &step, llvm::Value *groups, Receiver &next);

} // namespace ltn::lower
