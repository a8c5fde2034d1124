#include "codegen/passes/pass_manager.h"

#include "frontend/ir/verify.h"
#include "runtime/platform/concat.h"

namespace ltn::passes {

void runPasses(ir::Module &module, std::span<const ir::Pass> passes,
               const Instrumentation &instrumentation) {
  for (const ir::Pass &pass : passes) {
    pass.run(module);
    // First, so that IR that is broken can be looked at.
    if (instrumentation.observer)
      instrumentation.observer(pass.name, module);
    if (!instrumentation.verifiesEach && &pass != &passes.back())
      continue;
    for (const ir::Version &version : module.versions)
      ir::verify(version, instrumentation.verifiesEach ? concat("the pass ", pass.name) : "a pass");
  }
}

} // namespace ltn::passes
