// The loop itself. Each kind of source emits one, and hands its elements to the first receiver.
#pragma once

#include "codegen/lower/receiver.h"

namespace ltn::lower {

/// The part of a source that a loop goes through: all of it, or one batch.
struct Extent {
  /// The first of its elements, or of its bytes; null if it has none in memory.
  llvm::Value *items = nullptr;
  /// The index of that element; null if its elements are to have none.
  llvm::Value *first = nullptr;
  /// It yields no more elements than this; null if there is no telling.
  llvm::Value *count = nullptr;
  llvm::Value *sourceLength = nullptr;
  /// For `Rows`: the `rt::RowBatch`.
  llvm::Value *rows = nullptr;
};

Extent wholeExtent(Lowering &lowering, const ir::Source &source);

/// Whether the source's elements come with their index.
bool givesIndex(const ir::Source &source);

/// Emits the loop. `name` is for its blocks.
void emitLoop(Lowering &lowering, const ir::Source &source, const Extent &extent,
              Receiver &receiver, llvm::StringRef name);

/// Emits a loop over the elements of a List, or of a batch, which are the output of `feeder`.
void emitElementLoop(Code &code, const Extent &extent, const ir::Part &feeder, Receiver &receiver,
                     llvm::StringRef name);

} // namespace ltn::lower
