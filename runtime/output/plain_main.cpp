#include "runtime/output/plain_main.h"

#include "runtime/output/flowing_output.h"
#include "runtime/output/writer.h"
#include "runtime/platform/process.h"

namespace ltn::rt {

Ending runPlainProgram(const PlainArguments &arguments, const PlainProgram &program) {
  if (arguments.memoryLimit)
    setMemoryLimit(*arguments.memoryLimit);
  if (arguments.threads)
    setThreadCount(*arguments.threads);
  bool hasReturned = false;
  const auto run = [&] {
    try {
      program(arguments);
      hasReturned = true;
    } catch (const Halt &) { // NOLINT(bugprone-empty-catch): it is a normal end.
    } catch (...) {
      flushFlowing();
      throw;
    }
    flushFlowing();
  };
  const int status = runOnDeepStack([&] { return exitStatusOf(run); });
  return {.status = status, .wasCutShort = !hasReturned};
}

int runPlainMain(int argumentCount, char **arguments, const ArgumentRules &rules,
                 const char *source, const PlainProgram &program) noexcept {
  return runProcess([&] {
    PlainArguments parsed;
    const int status = exitStatusOf([&] {
      parsed = rules.parse(std::vector<std::string>(arguments + std::min(argumentCount, 1),
                                                    arguments + argumentCount));
      if (parsed.wantsHelp)
        writeOutput(concat("Usage: ", arguments[0], " [ARGS...]\n\nRuns the ", rules.language,
                           " program\n\n", source, '\n', helpOf(rules.help())));
    });
    if (status != 0 || parsed.wantsHelp)
      return status;
    const Ending ending = runPlainProgram(parsed, program);
    // Generated code has no clean-ups for exceptions. Leave before anything calls that a leak.
    if (ending.wasCutShort)
      std::_Exit(ending.status);
    return ending.status;
  });
}

} // namespace ltn::rt
