#pragma once

#include "codegen/lower/receiver.h"

namespace ltn::lower {

/// Emits the loop of an `Iterate` source.
void emitIteration(Lowering &lowering, const ir::Source &source, Receiver &receiver,
                   llvm::StringRef name);

} // namespace ltn::lower
