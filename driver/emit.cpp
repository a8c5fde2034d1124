#include "driver/emit.h"

#include "driver/linker.h"
#include "driver/program.h"
#include "frontend/ir/text/print.h"
#include "runtime/platform/error.h"

namespace ltn::driver {
namespace {

constexpr std::array<std::string_view, 9> emitNames = {"tokens",   "ast", "ir",  "fused", "llvm",
                                                       "llvm-opt", "asm", "obj", "exe"};

std::string compileTo(Emit emit, ir::Module &module, const SourceFile &source,
                      const backend::Options &options) {
  if (emit <= Emit::Fused)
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

} // namespace

Emit emitOf(const CommandLine &line, Emit fallback) {
  if (!line.has("--emit"))
    return fallback;
  const auto *name = std::ranges::find(emitNames, line.valueOf("--emit"));
  if (name == emitNames.end())
    rt::refuse("--emit wants tokens, ast, ir, fused, llvm, llvm-opt, asm, obj or exe, got ",
               line.valueOf("--emit"));
  return static_cast<Emit>(name - emitNames.begin());
}

void emit(Emit stage, ir::Module &module, const SourceFile &source, const CommandLine &line,
          const backend::Options &options) {
  const std::string result = compileTo(stage, module, source, options);
  if (stage == Emit::Executable)
    writeResult(line, result, derivedPath(line, "", "a.out"), /*isExecutable=*/true);
  else
    writeResult(line, result, stage == Emit::Obj ? derivedPath(line, ".o", "a.o") : "");
}

} // namespace ltn::driver
