// Whether a loop could do with Texts that last only as long as their batch; see
// runtime/input/lent_texts.h.
#pragma once

#include "frontend/ir/ir.h"

namespace ltn::passes {

/// The runtime's consumers are not counted, as each can be asked when the loop starts.
bool canBorrowElements(const ir::Version &version, const ir::Pipeline &pipeline,
                       const ir::Schedule &schedule);

/// Whether the sink of that loop had better write each element as it is made.
bool shouldLendOutput(const ir::Version &version, const ir::Pipeline &pipeline,
                      const ir::Schedule &schedule);

} // namespace ltn::passes
