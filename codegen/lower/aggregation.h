// The receiver for a hash aggregation. The runtime finds the slots of an element's group, and the
// step's `update` is inlined to work on them.
#pragma once

#include "codegen/lower/receiver.h"
#include "frontend/ir/ir.h"

namespace ltn::lower {

class Lowering;

std::unique_ptr<Receiver> makeAggregation(Lowering &lowering, LoopState &state,
                                          const ir::Step &step, Receiver &next);

} // namespace ltn::lower
