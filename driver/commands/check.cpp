// `ltn check`: only the front end, for editors and hooks.
#include "driver/program.h"

namespace ltn::driver {

Command checkCommand() {
  return {.name = "check",
          .usage = "PROGRAM",
          .summary = "Only report errors and warnings",
          .takes = Takes::Program,
          .groups = {{"The program", "ltn check -c 'M-1'"}},
          .run = [](const CommandLine &line) { analyse(loadSource(line), line); }};
}

} // namespace ltn::driver
