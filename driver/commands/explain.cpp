#include "codegen/passes/passes.h"
#include "driver/compile.h"
#include "driver/program.h"
#include "driver/tools/page.h"
#include "frontend/ir/print.h"
#include "frontend/ltn/tools/explanation.h"
#include "runtime/ltn/invocation.h"
#include "runtime/platform/concat.h"
#include "runtime/value/show.h"

namespace ltn::driver {
namespace {

ir::Contents contentsOf(rt::listen::Invocation &invocation) {
  const auto allHold = [&](rt::Kind kind) {
    for (int64_t index = 0; index < invocation.inputs.count(); ++index) {
      if (!invocation.inputs[index].holdsOnly(kind))
        return false;
    }
    return true;
  };
  if (allHold(rt::Kind::Number))
    return ir::Contents::Numbers;
  return allHold(rt::Kind::Text) ? ir::Contents::Texts : ir::Contents::Anything;
}

Trial tryOut(const SourceFile &source, const Analysis &analysis,
             const rt::listen::Arguments &arguments) {
  constexpr size_t room = 60;
  rt::listen::Invocation invocation(arguments);
  Trial trial{.contents = contentsOf(invocation)};
  eval::Evaluator evaluator;
  for (const syntax::Stage &stage : analysis.program.stages) {
    evaluateAndReport(evaluator, source, analysis, stage);
    const rt::List &result = evaluator.top();
    trial.results.push_back(
        concat(rt::preview(result, room), "  (", counted(result.length, "element"), ')'));
  }
  return trial;
}

std::string makePage(const SourceFile &source, Analysis &analysis, Listing tree,
                     const CommandLine &line) {
  Page page{.tree = std::move(tree), .typed = ir::print(analysis.module, source)};
  RemarksByVersion remarks;
  prepare(analysis.module, line);
  passes::optimise(analysis.module, remarks);
  page.fused = ir::print(analysis.module, source);

  backend::Compilation compilation(
      analysis.module, source,
      {.cpu = line.valueOf("--cpu"), .locations = lower::Locations::Dwarf});
  compilation.optimise(remarks);
  page.llvm = compilation.listing();
  page.assembly = compilation.assembly();
  return renderPage(page, source, analysis.tokens);
}

void explain(const CommandLine &line) {
  const rt::listen::Arguments arguments = rt::listen::parseArguments(programWords(line));
  const SourceFile source = loadSource(line);
  Analysis analysis = analyseAndReport(source, {.dialect = line.dialect()});
  const std::optional<Trial> trial =
      arguments.inputs.empty() ? std::nullopt : std::optional(tryOut(source, analysis, arguments));
  Listing tree = explainProgram(analysis.program, source, trial);
  writeResult(line,
              line.has("--html") ? makePage(source, analysis, std::move(tree), line) : tree.text());
}

} // namespace

Command explainCommand() {
  return {.name = "explain",
          .usage = "PROGRAM [ARGS...]",
          .summary = "Lay a program out as a tree, with each stage's result if inputs are given",
          .takes = Takes::ProgramAndArguments,
          .flags = {{"--html", "", "write a page with source, tree, IR and assembly side by side"},
                    {"--cpu", "NAME", "the processor for the page's assembly"},
                    {"-o", "OUT", "write to this file instead of standard output"}},
          .run = explain};
}

} // namespace ltn::driver
