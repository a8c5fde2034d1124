// `ltn explain`: how a terse program is read, as text or as a page that also shows what it becomes.
#include "driver/compile.h"
#include "driver/program.h"
#include "driver/tools/page.h"
#include "frontend/ir/text/print.h"

namespace ltn::driver {
namespace {

std::string makePage(const SourceFile &source, Program &program, Listing tree,
                     const CommandLine &line) {
  ir::Module &module = program.module();
  Page page{.tree = std::move(tree), .typed = ir::print(module, source)};
  prepare(module, source, line);
  optimise(module, source, line);
  page.fused = ir::print(module, source);

  backend::Compilation compilation(
      module, source, {.cpu = line.valueOf("--cpu"), .locations = lower::Locations::Dwarf});
  compilation.optimise();
  page.llvm = compilation.listing();
  page.assembly = compilation.assembly();
  return renderPage(page, source, program.highlights());
}

void explain(const CommandLine &line) {
  const std::vector<std::string> arguments = languageOf(line).argumentsToExplain(line);
  const SourceFile source = loadSource(line);
  const std::unique_ptr<Program> program = analyse(source, line);
  Listing tree = program->explain(arguments);
  writeResult(line,
              line.has("--html") ? makePage(source, *program, std::move(tree), line) : tree.text());
}

} // namespace

Command explainCommand() {
  return {
      .name = "explain",
      .usage = "PROGRAM [ARGS...]",
      .summary = "Lay a program out as a tree with types, and with values if it is given input",
      .takes = Takes::ProgramAndArguments,
      .groups = {{"Explaining",
                  "ltn explain -c 'M*2;Σ' 1,2,3",
                  {{"--html", "", "write a page with source, tree, IR and assembly side by side"},
                   {"--cpu", "NAME", "the processor for the page's assembly"},
                   {"-o", "OUT", "write to this file instead of standard output"}}}},
      .run = explain};
}

} // namespace ltn::driver
