// The steps from typed IR to an executable that `build`, `run` and `explain` share.
#pragma once

#include "codegen/backend/backend.h"
#include "driver/command.h"

namespace ltn::driver {

/// Folds constants, and embeds the terms of constant OEIS sequences. Returns bytes that change
/// whenever those terms do.
std::string prepare(ir::Module &module, const CommandLine &line);

/// Compiles a prepared and, above `-O0`, fused module, and gives the bytes of the executable.
std::string makeExecutable(const ir::Module &module, const SourceFile &source,
                           const backend::Options &options, RemarksByVersion &remarks);

} // namespace ltn::driver
