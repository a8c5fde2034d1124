// Turns `--cpu` and the optimisation level into LLVM's description of the machine.
#pragma once

#include "codegen/backend/backend.h"

#include <llvm/Target/TargetMachine.h>

namespace ltn::backend {

std::unique_ptr<llvm::TargetMachine> makeTargetMachine(const Options &options);

} // namespace ltn::backend
