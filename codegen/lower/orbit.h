// Lowers `J` without a length, which runs until a value comes up again.
#pragma once

#include "codegen/lower/receiver.h"

namespace ltn::lower {

/// Computes the whole of an `Orbit` source, and then passes on its elements.
void emitOrbit(Lowering &lowering, const ir::Source &source, Receiver &receiver,
               llvm::StringRef name);

} // namespace ltn::lower
