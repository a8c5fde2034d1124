// The text of `--remarks`.
#pragma once

#include "driver/command.h"

namespace ltn::driver {

inline constexpr Flag remarksFlag{
    "--remarks", "", "say what was fused, hoisted and vectorised, and what builds a List"};

/// Writes to standard error what became of each part of `program`, once it is compiled, for each
/// kind of input that it tells apart.
void printRemarks(Program &program, const SourceFile &source, bool isOptimised);

} // namespace ltn::driver
