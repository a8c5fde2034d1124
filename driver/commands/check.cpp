#include "driver/program.h"

namespace ltn::driver {

Command checkCommand() {
  return {.name = "check",
          .usage = "PROGRAM",
          .summary = "Only report errors and warnings",
          .takes = Takes::Program,
          .flags = {},
          .run = [](const CommandLine &line) {
            analyseAndReport(loadSource(line), {.dialect = line.dialect()});
          }};
}

} // namespace ltn::driver
