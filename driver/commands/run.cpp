// `ltn run`: becomes the executable of a program, which it compiles unless the cache has it.
#include "driver/cache.h"
#include "driver/compile.h"
#include "driver/program.h"
#include "driver/tools/remarks.h"
#include "frontend/ir/text/print.h"
#include "runtime/platform/error.h"
#include "runtime/platform/memory_file.h"

#include <unistd.h>

namespace ltn::driver {
namespace {

/// Becomes the executable. Returns only if that fails.
void execute(int descriptor, std::vector<std::string> words) {
  words.insert(words.begin(), "ltn");
  std::vector<char *> arguments(words.size() + 1);
  std::ranges::transform(words, arguments.begin(), [](std::string &word) { return word.data(); });
  fexecve(descriptor, arguments.data(), environ);
}

void run(const CommandLine &line) {
  // First, as a bad flag should not wait for the compiler.
  const std::vector<std::string> words = languageOf(line).argumentsFor(line);
  const SourceFile source = loadSource(line);

  // The front end runs even for a cached program: it is quick, and its warnings are still due. The
  // IR then reflects every flag and all embedded data, while the source is needed for messages.
  const std::unique_ptr<Program> program = analyse(source, line);
  ir::Module &module = program->module();
  prepare(module, source, line);
  const CacheEntry entry({source.name(), source.text(), std::to_string(source.programStart()),
                          ir::print(module, source).text(), backend::describeHost()});
  const bool wantsRemarks = line.has("--remarks"); // Only compiling gives them.
  if (const rt::File cached = entry.open(); cached && !wantsRemarks)
    execute(cached.descriptor(), words);

  optimise(module, source, line);
  const std::string executable = makeExecutable(
      module, source,
      {.cpu = "native",
       .locations = wantsRemarks ? lower::Locations::ForRemarks : lower::Locations::None});
  if (wantsRemarks)
    printRemarks(*program, source, /*isOptimised=*/true);
  entry.store(executable);
  if (const rt::File cached = entry.open())
    execute(cached.descriptor(), words);
  execute(rt::MemoryFile(executable).descriptor(), words);
  rt::fail("cannot start the compiled program: ", rt::systemErrorText());
}

} // namespace

Command runCommand() {
  return {.name = "run",
          .usage = "PROGRAM [ARGS...]",
          .summary = "Compile for this processor, cache the executable, and run it",
          .takes = Takes::ProgramAndArguments,
          .groups = {{"The program", "ltn run -c 'M*2' -l 1,2,3", {remarksFlag}}},
          .run = run};
}

} // namespace ltn::driver
