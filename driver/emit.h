// What `--emit` can stop at, and the way from IR to each of the later stages.
#pragma once

#include "driver/compile.h"

namespace ltn::driver {

/// In the order that a build gets there.
enum class Emit : uint8_t { Tokens, Ast, Ir, Fused, Llvm, LlvmOpt, Asm, Obj, Executable };

Emit emitOf(const CommandLine &line, Emit fallback = Emit::Executable);

/// Writes `module` as that stage, `Ir` or a later one, to where the command line says.
void emit(Emit stage, ir::Module &module, const SourceFile &source, const CommandLine &line,
          const backend::Options &options);

} // namespace ltn::driver
