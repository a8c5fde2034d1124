#include "driver/compile.h"

#include "codegen/passes/pass_manager.h"
#include "codegen/passes/passes.h"
#include "driver/linker.h"
#include "frontend/ir/text/print.h"
#include "runtime/platform/concat.h"
#include "runtime/platform/file.h"

#include <cstdlib>
#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>

namespace ltn::driver {
namespace {

/// LLVM and LLD touch some megabytes of new heap, and a fault for each small page of that is a
/// twentieth of a build.
void useHugePages() {
  constexpr size_t expectedHeap = size_t{24} << 20;
  constexpr size_t hugePage = size_t{2} << 20;
  mallopt(M_MMAP_THRESHOLD, expectedHeap + (2 * hugePage));
  mallopt(M_TRIM_THRESHOLD, 2 * expectedHeap);
  if (void *ahead = std::aligned_alloc(hugePage, expectedHeap)) {
    madvise(ahead, expectedHeap, MADV_HUGEPAGE);
    std::free(ahead);
  }
}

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
  useHugePages();
  Linker linker;
  backend::Compilation compilation(module, source, options);
  compilation.optimise();
  return std::move(linker).linkExecutable(compilation.object(),
                                          options.locations == lower::Locations::Dwarf);
}

} // namespace ltn::driver
