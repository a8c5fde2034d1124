// A portable executable cannot assume AVX2, yet its heaviest loops gain much from it. Those are
// compiled twice, and pick their copy when they run.
#pragma once

#include <llvm/IR/Module.h>

namespace ltn::backend {

/// Lets the heavy kernels of the first version use the widest vectors. In a portable executable
/// each gets a copy for AVX2, which it hands over to where the processor has that.
void widenHeavyKernels(llvm::Module &module, bool isPortable);

} // namespace ltn::backend
