#include "codegen/passes/passes.h"
#include "driver/cache.h"
#include "driver/compile.h"
#include "driver/program.h"
#include "driver/tools/remarks.h"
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
  const std::vector<std::string> words = programWords(line);
  rt::listen::parseArguments(words); // A bad flag should not wait for the compiler.
  const SourceFile source = loadSource(line);

  // The front end runs even for a cached program: it is quick, and its warnings are still due.
  Analysis analysis = analyseAndReport(source, {.dialect = line.dialect()});
  const std::string embeddedTerms = prepare(analysis.module, line);
  const CacheEntry entry({source.name(), source.text(), std::to_string(source.programStart()),
                          line.valueOf("--dialect", "manual"), backend::describeHost(),
                          embeddedTerms});
  const bool wantsRemarks = line.has("--remarks"); // Only compiling gives them.
  if (const rt::File cached = entry.open(); cached && !wantsRemarks)
    execute(cached.descriptor(), words);

  RemarksByVersion remarks;
  passes::optimise(analysis.module, remarks);
  const std::string executable = makeExecutable(
      analysis.module, source,
      {.cpu = "native",
       .locations = wantsRemarks ? lower::Locations::ForRemarks : lower::Locations::None},
      remarks);
  if (wantsRemarks)
    printRemarks(remarks, analysis, source);
  entry.store(executable);
  if (const rt::File cached = entry.open())
    execute(cached.descriptor(), words);
  execute(MemoryFile(executable).descriptor(), words);
  rt::fail("cannot start the compiled program: ", rt::systemErrorText());
}

} // namespace

Command runCommand() {
  return {.name = "run",
          .usage = "PROGRAM [ARGS...]",
          .summary = "Compile for this processor, cache the executable, and run it",
          .takes = Takes::ProgramAndArguments,
          .flags = {remarksFlag},
          .run = run};
}

} // namespace ltn::driver
