// `ltn eval`: runs a program in its language's evaluator, against which the compiler is tested.
#include "driver/program.h"

namespace ltn::driver {
namespace {

void evaluate(const CommandLine &line) {
  const std::vector<std::string> arguments = languageOf(line).argumentsFor(line);
  // The whole front end runs, so that this rejects just what the compiler does.
  analyse(loadSource(line), line)->evaluate(arguments);
}

} // namespace

Command evalCommand() {
  return {.name = "eval",
          .usage = "PROGRAM [ARGS...]",
          .summary = "Run in the evaluator, with the same result",
          .takes = Takes::ProgramAndArguments,
          .groups = {{"The program", "ltn eval -c 'M*2' -l 1,2,3"}},
          .run = evaluate};
}

} // namespace ltn::driver
