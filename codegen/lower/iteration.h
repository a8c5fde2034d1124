// A source that makes each element from the one before, as in 1, 2, 4, 8, until it has enough or
// one repeats.
#pragma once

#include "codegen/lower/receiver.h"

namespace ltn::lower {

/// Emits the loop of an `Iterate` source.
void emitIteration(Lowering &lowering, const ir::Source &source, Receiver &receiver,
                   llvm::StringRef name);

} // namespace ltn::lower
