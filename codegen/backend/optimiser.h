// Runs LLVM's standard pipeline, after making the runtime's hot helpers available for inlining.
#pragma once

#include "frontend/source/source_file.h"

#include <llvm/ADT/STLFunctionalExtras.h>
#include <llvm/Target/TargetMachine.h>

namespace ltn::backend {

/// Is told of each vectorised loop that has a place in the source.
using LoopObserver = llvm::function_ref<void(const llvm::Function &function, LineAndColumn place)>;

/// `level` is from 1 to 3. The runtime's functions must already have their linker names.
void optimiseModule(llvm::Module &module, llvm::TargetMachine &machine, int level,
                    LoopObserver observer);

} // namespace ltn::backend
