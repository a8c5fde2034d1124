// An outermost loop is not emitted in place. It becomes functions of one batch of elements, so that
// the runtime can feed it an input as that is parsed, and share it among threads.
#pragma once

#include "codegen/lower/lowering.h"

namespace ltn::lower {

/// Lowers an outermost pipeline as up to two kernels, which the runtime calls batch by batch; see
/// runtime/stream/loop.h.
std::vector<Lowered> lowerInBatches(Lowering &lowering, const ir::Node &node,
                                    const ir::Schedule &schedule);

} // namespace ltn::lower
