// The text of `--remarks`.
#pragma once

#include "codegen/passes/remarks.h"
#include "driver/command.h"
#include "frontend/ltn/frontend.h"

namespace ltn::driver {

inline constexpr Flag remarksFlag{
    "--remarks", "", "say what was fused, hoisted and vectorised, and what builds a List"};

/// Writes to standard error, for each kind of input that the optimised `analysis.module` tells
/// apart, what became of each stage. `remarks` is empty if no pass has run.
void printRemarks(const RemarksByVersion &remarks, const Analysis &analysis,
                  const SourceFile &source);

} // namespace ltn::driver
