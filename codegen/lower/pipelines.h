// Chooses how a pipeline is lowered: in batches, in place, or as a sum that is tried in integers
// first.
#pragma once

#include "codegen/lower/lowering.h"

namespace ltn::lower {

/// Gives the pipeline's results. `emitTo` takes the elements of an `Emit` sink.
std::vector<Lowered> lowerPipeline(Lowering &lowering, const ir::Node &node, Receiver *emitTo);

} // namespace ltn::lower
