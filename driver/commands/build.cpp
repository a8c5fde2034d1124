// `ltn build`: a program to an executable, or to any form that it has on the way there.
#include "driver/compile.h"
#include "driver/linker.h"
#include "driver/program.h"
#include "driver/tools/remarks.h"
#include "frontend/ir/text/print.h"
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

std::string compile(ir::Module &module, const SourceFile &source, const CommandLine &line) {
  const Emit emit = emitOf(line);
  const backend::Options options = optionsOf(line);
  prepare(module, source, line);
  if (options.level > 0)
    optimise(module, source, line);
  if (emit == Emit::Fused)
    return ir::print(module, source).text();
  if (emit == Emit::Executable)
    return makeExecutable(module, source, options);

  backend::Compilation compilation(module, source, options);
  if (emit != Emit::Llvm)
    compilation.optimise();
  if (emit <= Emit::LlvmOpt)
    return compilation.listing().text();
  return emit == Emit::Asm ? compilation.assembly() : linkRelocatable(compilation.object());
}

void build(const CommandLine &line) {
  const Emit emit = emitOf(line);
  const SourceFile source = loadSource(line);
  // The whole front end runs only if it is needed, so that a program in error can be looked at.
  const Phase lastPhase = emit == Emit::Tokens ? Phase::Lex : Phase::Parse;
  const std::unique_ptr<Program> program =
      analyse(source, line, emit <= Emit::Ast ? lastPhase : Phase::Translate);

  switch (emit) {
  case Emit::Tokens: writeResult(line, program->listTokens()); return;
  case Emit::Ast: writeResult(line, program->listTree()); return;
  case Emit::Ir: writeResult(line, ir::print(program->module(), source).text()); return;
  default: break;
  }

  const std::string result = compile(program->module(), source, line);
  if (line.has("--remarks"))
    printRemarks(*program, source, optionsOf(line).level > 0);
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
                printAfterAllFlag,
                {"-g", "", "add symbols, and DWARF lines and columns, for gdb and perf"}},
      .run = build};
}

} // namespace ltn::driver
