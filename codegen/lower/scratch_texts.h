// Escape analysis for Texts: finds those that are made in a loop and only looked at in that turn of
// it, and so can lie in the frame. See runtime/core/scratch.h.
#pragma once

#include "codegen/abigen/descriptors.h"
#include "frontend/ir/ir.h"

#include <llvm/ADT/DenseMap.h>
#include <llvm/ADT/DenseSet.h>

namespace ltn::lower {

struct ScratchTexts {
  /// For each that a call gives, and each List of pieces, the function that makes it there.
  llvm::DenseMap<ir::ValueId, const abi::Function *> makers;
  /// Those, and the values that may be or hold one of them. Each has the operands that it rests on,
  /// which must last for as long as it does.
  llvm::DenseMap<ir::ValueId, llvm::SmallVector<ir::ValueId, 2>> lenders;
  /// The sources of words or pieces of which none is kept.
  llvm::DenseSet<const ir::Source *> sources;
};

ScratchTexts findScratchTexts(const ir::Version &version);

/// Whether nothing refers to the call's operands once it has returned, if they are flat Lists.
bool onlyReadsLists(const ir::Version &version, const ir::Node &call);

} // namespace ltn::lower
