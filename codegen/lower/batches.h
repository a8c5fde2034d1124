#pragma once

#include "codegen/lower/lowering.h"

namespace ltn::lower {

/// Lowers an outermost pipeline as up to two kernels, which the runtime calls batch by batch; see
/// runtime/stream/loop.h.
std::vector<Lowered> lowerInBatches(Lowering &lowering, const ir::Node &node,
                                    const ir::Schedule &schedule);

} // namespace ltn::lower
