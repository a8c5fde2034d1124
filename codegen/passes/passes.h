// Typed IR to fused IR.
#pragma once

#include "codegen/passes/remarks.h"
#include "frontend/ir/ir.h"
#include "runtime/ltn/oeis/terms.h"

#include <functional>

namespace ltn::passes {

/// Gives the terms of an OEIS sequence, if they are to be embedded.
using TermSource = std::function<std::optional<rt::oeis::Terms>(int64_t sequence)>;

/// What is done at every level: folds constants, and embeds the sequences that are then constant.
void prepare(ir::Module &module, const TermSource &findTerms);

/// What is done from `-O1` on.
void optimise(ir::Module &module, RemarksByVersion &remarks);

// The passes, each in the file of its name.
void foldConstants(ir::Version &version);
void embedSequences(ir::Version &version, const TermSource &findTerms);
void simplifyStorage(ir::Version &version);
void hoistInvariants(ir::Version &version, Remarks &remarks);
void fusePipelines(ir::Version &version, Remarks &remarks);
void streamInputs(ir::Version &version);
void findOrbits(ir::Version &version, Remarks &remarks);
void inferRanges(ir::Version &version, ir::Block &block);
void addIntegerBodies(ir::Version &version);
std::optional<ir::Version> specialiseForIntegers(const ir::Version &numbers);
void schedulePipelines(ir::Version &version, Remarks &remarks);

} // namespace ltn::passes
