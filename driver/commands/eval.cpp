#include "driver/program.h"
#include "runtime/ltn/invocation.h"

namespace ltn::driver {
namespace {

void evaluate(const CommandLine &line) {
  const rt::listen::Arguments arguments = rt::listen::parseArguments(programWords(line));
  const SourceFile source = loadSource(line);
  // The whole front end runs, so that this rejects just what the compiler does.
  const Analysis analysis = analyseAndReport(source, {.dialect = line.dialect()});

  const rt::listen::Invocation invocation(arguments);
  eval::Evaluator evaluator;
  for (const syntax::Stage &stage : analysis.program.stages)
    evaluateAndReport(evaluator, source, analysis, stage);
  rt::print(evaluator.top());
}

} // namespace

Command evalCommand() {
  return {.name = "eval",
          .usage = "PROGRAM [ARGS...]",
          .summary = "Run in the evaluator, with the same result",
          .takes = Takes::ProgramAndArguments,
          .flags = {},
          .run = evaluate};
}

} // namespace ltn::driver
