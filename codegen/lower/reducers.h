// The runtime's reducers take their elements in batches, which suits a long loop. A loop inside a
// body is often over a few characters or words, and setting one up would be most of its work.
#pragma once

#include "codegen/lower/folds.h"

namespace ltn::lower {

/// For a pipeline that ends in a reducer: a receiver that does the same in the loop itself, or
/// null.
std::unique_ptr<FoldReceiver> makeInlinedReducer(Lowering &lowering, LoopState &state,
                                                 const ir::Node &node);

} // namespace ltn::lower
