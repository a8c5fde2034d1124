// Escape analysis for Texts: finds those that are made in a body and only looked at there, and so
// can lie in the frame. See runtime/core/scratch.h.
#pragma once

#include "codegen/abigen/descriptors.h"
#include "frontend/ir/ir.h"

#include <llvm/ADT/DenseMap.h>

namespace ltn::lower {

/// For each such Text, the function that makes it there.
using ScratchTexts = llvm::DenseMap<ir::ValueId, const abi::Function *>;

ScratchTexts findScratchTexts(const ir::Version &version);

/// Whether nothing refers to the call's operands once it has returned, if they are flat Lists.
bool onlyReadsLists(const ir::Version &version, const ir::Node &call);

} // namespace ltn::lower
