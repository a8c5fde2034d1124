// `ltn build`: a program to an executable, or to any form that it has on the way there.
#include "driver/emit.h"
#include "driver/program.h"
#include "driver/tools/remarks.h"

namespace ltn::driver {
namespace {

backend::Options optionsOf(const CommandLine &line) {
  backend::Options options{.level = line.lastOf({"-O0", "-O1", "-O2", "-O3"}, "-O2").back() - '0',
                           .cpu = line.valueOf("--cpu")};
  if (line.has("-g"))
    options.locations = lower::Locations::Dwarf;
  else if (line.has("--remarks"))
    options.locations = lower::Locations::ForRemarks;
  return options;
}

void build(const CommandLine &line) {
  const Emit stage = emitOf(line);
  const SourceFile source = loadSource(line);
  // The whole front end runs only if it is needed, so that a program in error can be looked at.
  const Phase lastPhase = stage == Emit::Tokens ? Phase::Lex : Phase::Parse;
  const std::unique_ptr<Program> program =
      analyse(source, line, stage <= Emit::Ast ? lastPhase : Phase::Translate);

  if (stage <= Emit::Ast) {
    writeResult(line, stage == Emit::Tokens ? program->listTokens() : program->listTree());
    return;
  }

  const backend::Options options = optionsOf(line);
  if (stage > Emit::Ir)
    prepare(program->module(), source, line);
  if (stage > Emit::Ir && options.level > 0)
    optimise(program->module(), source, line);
  emit(stage, program->module(), source, line, options);
  if (stage > Emit::Ir && line.has("--remarks"))
    printRemarks(*program, source, options.level > 0);
}

} // namespace

Command buildCommand() {
  return {
      .name = "build",
      .usage = "PROGRAM [-o OUT]",
      .summary = "Compile to a native executable",
      .takes = Takes::Program,
      .groups =
          {{"Building",
            "ltn build -c 'M*2' -O3 --cpu native -o double",
            {{"-o", "OUT", "the output; by default the source's name without its ending, or a.out"},
             {"-O0", "", "do not fuse or optimise"},
             {"-O1", "", "fuse, and optimise a little"},
             {"-O2", "", "fuse and optimise (the default)"},
             {"-O3", "", "fuse, and optimise the most"},
             {"--cpu", "NAME", "native, or an LLVM name; the default runs on any processor"}}},
           {"Looking inside",
            "ltn build -c 'M*2;Σ' --emit fused",
            {{"--emit", "STAGE", "stop at tokens, ast, ir, fused, llvm, llvm-opt, asm or obj"},
             remarksFlag,
             printAfterAllFlag,
             {"-g", "", "add symbols, and DWARF lines and columns, for gdb and perf"}}}},
      .run = build};
}

} // namespace ltn::driver
