// The steps from typed IR to an executable that `build`, `run` and `explain` share.
#pragma once

#include "codegen/backend/backend.h"
#include "driver/command.h"

namespace ltn::driver {

inline constexpr Flag printAfterAllFlag{"--print-after-all", "",
                                        "print the IR after each pass, to standard error"};

/// Runs those passes, as the command line and the environment ask.
void runPasses(ir::Module &module, std::span<const ir::Pass> passes, const SourceFile &source,
               const CommandLine &line);

/// The shared passes with those of the module's language, in order.
std::vector<ir::Pass> allPassesFor(const ir::Module &module, const CommandLine &line);

/// Runs the passes of every level. After them, the module holds all the data that it depends on.
void prepare(ir::Module &module, const SourceFile &source, const CommandLine &line);
/// Runs the rest, for `-O1` and above.
void optimise(ir::Module &module, const SourceFile &source, const CommandLine &line);

/// Gives the bytes of the executable.
std::string makeExecutable(ir::Module &module, const SourceFile &source,
                           const backend::Options &options);

} // namespace ltn::driver
