// Many of LLVM's passes walk a loop once for each loop around it, so their time is cubic in the
// depth of a nest. Cutting the nest into functions of a few levels each makes it linear.
#pragma once

#include <llvm/IR/Module.h>

namespace ltn::backend {

void splitDeepNests(llvm::Module &module);

} // namespace ltn::backend
