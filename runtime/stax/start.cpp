// The `main` of every Stax executable.
#include "runtime/output/writer.h"
#include "runtime/platform/process.h"
#include "runtime/stax/machine.h"
#include "runtime/stax/support.h"

namespace ltn::rt::stax {

int start(int argumentCount, char **arguments, void (*program)(), const char *source) noexcept {
  bool hasHalted = false;
  const auto run = [&] {
    const Arguments parsed = Arguments::parse(std::vector<std::string>(
        arguments + std::min(argumentCount, 1), arguments + argumentCount));
    if (parsed.wantsHelp)
      writeOutput(concat("Usage: ", arguments[0], " [ARGS...]\n\nRuns the Stax program\n\n", source,
                         "\n\nARGS:\n", Arguments::help()));
    else
      hasHalted = Machine::run(parsed, source, program);
  };
  const int status = runProcess([&] { return runOnDeepStack([&] { return exitStatusOf(run); }); });
  // Generated code has no clean-ups for exceptions. Leave before anything calls that a leak.
  if (status != 0 || hasHalted)
    std::_Exit(status);
  return status;
}

} // namespace ltn::rt::stax
