#pragma once

#include "codegen/lower/lowering.h"

namespace ltn::lower {

/// Gives the pipeline's result, if it has one. `emitTo` takes the elements of an `Emit` sink.
std::optional<Lowered> lowerPipeline(Lowering &lowering, const ir::Node &node, Receiver *emitTo);

} // namespace ltn::lower
