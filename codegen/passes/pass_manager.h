// Runs passes, with the means to see and to check what each one did.
#pragma once

#include "frontend/ir/pass.h"

namespace ltn::passes {

struct Instrumentation {
  /// Otherwise only the result of the last pass is verified.
  bool verifiesEach = false;
  /// Is called after each pass, unless it is empty.
  std::function<void(std::string_view pass, const ir::Module &)> observer = {};
};

void runPasses(ir::Module &module, std::span<const ir::Pass> passes,
               const Instrumentation &instrumentation);

} // namespace ltn::passes
