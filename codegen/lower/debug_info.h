// Places in the source for instructions, which debuggers and LLVM's remarks on loops both need.
#pragma once

#include "codegen/lower/lower.h"

#include <llvm/IR/DIBuilder.h>
#include <llvm/IR/IRBuilder.h>

namespace ltn::lower {

/// Gives instructions the line and column that they come from.
class DebugInfo {
public:
  DebugInfo(llvm::Module &module, const SourceFile &source, Locations locations);

  /// Makes `span` the place of the instructions that `code` builds next.
  void moveTo(llvm::IRBuilderBase &code, Span span);
  void finish();

private:
  const SourceFile &source_;
  llvm::DIBuilder builder_;
  /// Null if no locations are wanted.
  llvm::DIFile *file_ = nullptr;
};

} // namespace ltn::lower
