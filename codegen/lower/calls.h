// A primitive's call: its row names an instruction to try, and the runtime's function to fall back
// on.
#pragma once

#include "codegen/lower/lowering.h"

namespace ltn::lower {

/// Lowers a `Call`: in place where that is faster, and otherwise as a call of the runtime's own
/// implementation. A new primitive therefore needs nothing here.
Lowered lowerCall(Lowering &lowering, const ir::Node &call);

/// Whether `block` may run on an element that was filtered out, for less than a branch would cost.
bool isSpeculatable(const ir::Version &version, const ir::Block &block);

} // namespace ltn::lower
