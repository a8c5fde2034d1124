#include "codegen/passes/passes.h"
#include "driver/compile.h"
#include "driver/linker.h"
#include "driver/program.h"
#include "driver/tools/remarks.h"
#include "frontend/ir/print.h"
#include "frontend/ltn/syntax/print.h"
#include "runtime/platform/error.h"

namespace ltn::driver {
namespace {

/// What `build` can stop at, in the order that it gets there.
enum class Emit : uint8_t { Tokens, Ast, Ir, Fused, Llvm, LlvmOpt, Asm, Obj, Executable };
constexpr std::array<std::string_view, 8> emitNames = {"tokens", "ast",      "ir",  "fused",
                                                       "llvm",   "llvm-opt", "asm", "obj"};

Emit emitOf(const CommandLine &line) {
  const auto *name = std::ranges::find(emitNames, line.valueOf("--emit"));
  if (line.has("--emit") && name == emitNames.end())
    rt::refuse("--emit wants tokens, ast, ir, fused, llvm, llvm-opt, asm or obj, got ",
               line.valueOf("--emit"));
  return static_cast<Emit>(name - emitNames.begin());
}

backend::Options optionsOf(const CommandLine &line) {
  backend::Options options{.level = line.lastOf({"-O0", "-O1", "-O2", "-O3"}, "-O2").back() - '0',
                           .cpu = line.valueOf("--cpu")};
  if (line.has("-g"))
    options.locations = lower::Locations::Dwarf;
  else if (line.has("--remarks"))
    options.locations = lower::Locations::ForRemarks;
  return options;
}

std::string compile(ir::Module &module, const SourceFile &source, const CommandLine &line,
                    RemarksByVersion &remarks) {
  const Emit emit = emitOf(line);
  const backend::Options options = optionsOf(line);
  prepare(module, line);
  if (options.level > 0)
    passes::optimise(module, remarks);
  if (emit == Emit::Fused)
    return ir::print(module, source).text();
  if (emit == Emit::Executable)
    return makeExecutable(module, source, options, remarks);

  backend::Compilation compilation(module, source, options);
  if (emit != Emit::Llvm)
    compilation.optimise(remarks);
  if (emit <= Emit::LlvmOpt)
    return compilation.listing().text();
  return emit == Emit::Asm ? compilation.assembly() : linkRelocatable(compilation.object());
}

void build(const CommandLine &line) {
  const Emit emit = emitOf(line);
  const SourceFile source = loadSource(line);
  AnalysisOptions options{.dialect = line.dialect()};
  if (emit <= Emit::Ast)
    options.lastPhase = emit == Emit::Tokens ? Phase::Lex : Phase::Parse;
  Analysis analysis = analyseAndReport(source, options);

  switch (emit) {
  case Emit::Tokens: writeResult(line, syntax::print(analysis.tokens, source)); return;
  case Emit::Ast: writeResult(line, syntax::print(analysis.program, source)); return;
  case Emit::Ir: writeResult(line, ir::print(analysis.module, source).text()); return;
  default: break;
  }

  RemarksByVersion remarks;
  const std::string result = compile(analysis.module, source, line, remarks);
  if (line.has("--remarks"))
    printRemarks(remarks, analysis, source);
  if (emit == Emit::Executable)
    writeResult(line, result, derivedPath(line, "", "a.out"), /*isExecutable=*/true);
  else
    writeResult(line, result, emit == Emit::Obj ? derivedPath(line, ".o", "a.o") : "");
}

} // namespace

Command buildCommand() {
  return {
      .name = "build",
      .usage = "PROGRAM [-o OUT]",
      .summary = "Compile to a native executable",
      .takes = Takes::Program,
      .flags = {{"-o", "OUT",
                 "the output; by default the source's name without its ending, or a.out"},
                {"-O0", "", "do not fuse or optimise"},
                {"-O1", "", "fuse, and optimise a little"},
                {"-O2", "", "fuse and optimise (the default)"},
                {"-O3", "", "fuse, and optimise the most"},
                {"--cpu", "NAME", "native, or an LLVM name; the default runs on any processor"},
                {"--emit", "STAGE", "stop at tokens, ast, ir, fused, llvm, llvm-opt, asm or obj"},
                remarksFlag,
                {"-g", "", "add symbols, and DWARF lines and columns, for gdb and perf"}},
      .run = build};
}

} // namespace ltn::driver
