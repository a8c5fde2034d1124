#include "driver/compile.h"

#include "codegen/passes/pass_manager.h"
#include "codegen/passes/passes.h"
#include "driver/linker.h"
#include "frontend/ir/text/print.h"
#include "runtime/platform/concat.h"
#include "runtime/platform/file.h"

#include <unistd.h>

namespace ltn::driver {
namespace {

void runPassesThatAre(bool essential, ir::Module &module, const SourceFile &source,
                      const CommandLine &line) {
  std::vector<ir::Pass> passes = allPassesFor(module, line);
  std::erase_if(passes, [&](const ir::Pass &pass) { return pass.isEssential != essential; });
  runPasses(module, passes, source, line);
}

} // namespace

void runPasses(ir::Module &module, std::span<const ir::Pass> passes, const SourceFile &source,
               const CommandLine &line) {
  // A variable and not a flag, so that it holds for every build of a whole test suite.
  passes::Instrumentation instrumentation{.verifiesEach =
                                              std::getenv("LTN_VERIFY_EACH") != nullptr};
  if (line.has(printAfterAllFlag.name)) {
    instrumentation.observer = [&](std::string_view pass, const ir::Module &result) {
      (void)rt::writeAll(STDERR_FILENO,
                         concat("; after ", pass, '\n', ir::print(result, source).text(), '\n'));
    };
  }
  passes::runPasses(module, passes, instrumentation);
}

std::vector<ir::Pass> allPassesFor(const ir::Module &module, const CommandLine &line) {
  return passes::standardPasses(languageNamed(module.library->language).passes(line));
}

void prepare(ir::Module &module, const SourceFile &source, const CommandLine &line) {
  runPassesThatAre(/*essential=*/true, module, source, line);
}

void optimise(ir::Module &module, const SourceFile &source, const CommandLine &line) {
  runPassesThatAre(/*essential=*/false, module, source, line);
}

std::string makeExecutable(ir::Module &module, const SourceFile &source,
                           const backend::Options &options) {
  backend::Compilation compilation(module, source, options);
  compilation.optimise();
  return linkExecutable(compilation.object(), options.locations == lower::Locations::Dwarf);
}

} // namespace ltn::driver
