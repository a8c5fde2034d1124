// The `main` of every L=tn executable.
#include "runtime/ltn/functions.h"
#include "runtime/ltn/invocation.h"
#include "runtime/output/writer.h"
#include "runtime/platform/process.h"

#include <cstdlib>

namespace ltn::rt {

int listen::start(int argumentCount, char **arguments, void (*program)(),
                  const char *source) noexcept {
  return runMain(argumentCount, arguments, program, source, nullptr);
}

int listen::runMain(int argumentCount, char **arguments, void (*program)(), const char *source,
                    ExactParser parseExact) noexcept {
  const auto run = [&] {
    const std::vector<std::string> words(arguments + std::min(argumentCount, 1),
                                         arguments + argumentCount);
    const Arguments parsed = parseArguments(words, parseExact);
    if (parsed.wantsHelp) {
      writeOutput(concat("Usage: ", arguments[0], " [ARGS...]\n\nRuns the L=tn program\n\n", source,
                         '\n', helpOf(argumentsHelp())));
      return;
    }
    Invocation::perform(parsed, program);
  };
  const int status = runProcess([&] { return exitStatusOf(run); });
  // Generated code has no clean-ups for exceptions. Leave before anything calls that a leak.
  if (status != 0)
    std::_Exit(status);
  return status;
}

} // namespace ltn::rt
