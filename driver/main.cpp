// `ltn` itself: finds the command, runs it, and turns what goes wrong into an exit status.
#include "driver/commands/help.h"
#include "driver/dispatch.h"
#include "runtime/output/writer.h"
#include "runtime/platform/error.h"
#include "runtime/platform/flags.h"
#include "runtime/platform/process.h"

#include <cstdio>
#include <cstdlib>
#include <llvm/Config/llvm-config.h>

namespace ltn::driver {
namespace {

void dispatch(std::vector<std::string> words) {
  if (words.empty())
    rt::refuse("no command or program; see ltn --help");
  if (words[0] == "--help" || words[0] == "-h") {
    rt::writeOutput(overview());
    return;
  }
  if (words[0] == "--version") {
    rt::writeOutput("ltn " LTN_VERSION " (LLVM " LLVM_VERSION_STRING ")\n");
    return;
  }

  const Command &command = takeCommand(allCommands(), words);
  const CommandLine line = parseCommandLine(command, words);
  if (line.has("--help"))
    rt::writeOutput(helpFor(command, languageOf(line)));
  else
    command.run(line);
}

} // namespace
} // namespace ltn::driver

int main(int argumentCount, char **arguments) {
  using namespace ltn;
  const std::vector<std::string> words(arguments + std::min(argumentCount, 1),
                                       arguments + argumentCount);
  const int status = rt::runProcess([&] {
    try {
      return rt::exitStatusOf([&] { driver::dispatch(driver::splitInterpreterLine(words)); });
    } catch (const ReportedFailure &failure) {
      return static_cast<int>(failure.status);
    }
  });
  (void)std::fflush(nullptr);
  // Tearing down LLVM's globals would only take time.
  std::_Exit(status);
}
