// The loops that take a Text or a Number apart. They are short, and run once for each element of a
// long loop, so their cost is that of starting and of a mispredicted end. Where all that follows is
// branchless, they take a fixed number of turns instead, some of which are not live.
#pragma once

#include "codegen/lower/receiver.h"

namespace ltn::lower {

/// For a source that `takesApart`.
void emitPartsOf(Lowering &lowering, const ir::Source &source, Receiver &receiver,
                 llvm::StringRef name);

} // namespace ltn::lower
