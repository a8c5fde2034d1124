// LLVM IR as text, with each line's place in the source, for `--emit` and the page that `explain`
// writes.
#pragma once

#include "frontend/source/listing.h"

namespace llvm {
class Module;
} // namespace llvm

namespace ltn::backend {

/// The text of `module`, with the place in `source` of each instruction that has one.
Listing listModule(const llvm::Module &module, const SourceFile &source);

} // namespace ltn::backend
