// What a pipeline's sink needs before its loop and after it, wherever the loop itself runs: a List
// builder or a consumer to be set up and finished, or the accumulators of a fold to be read.
#pragma once

#include "codegen/lower/folds.h"
#include "codegen/lower/sinks.h"

namespace ltn::lower {

class SinkEmitter {
public:
  SinkEmitter(Lowering &lowering, const ir::Node &node);

  /// The receiver for a loop that takes its elements in order. `sourceCount`, unless null, is the
  /// most elements that its source yields.
  Receiver &makeSink(LoopState &state, llvm::Value *sourceCount);

  /// Creates the runtime's consumer that does the sink's work.
  llvm::Value *makeConsumer();

  /// The pipeline's results. They are void where `stands` is false, unless that is null.
  std::vector<Lowered> results(llvm::Value *stands);

private:
  ReceiverPointer makeCollector(LoopState &state, llvm::Value *sourceCount);
  llvm::Value *finishList();
  Lowered voidedUnless(llvm::Value *stands, const Lowered &result, size_t which);
  void requireRoomIfLengthIsKnown();
  bool onlyMaps() const;

  Lowering &lowering_;
  Code &code_;
  const ir::Node &node_;
  const ir::Pipeline &pipeline_;
  std::unique_ptr<FoldReceiver> fold_;
  ReceiverPointer receiver_;
  llvm::Value *consumer_ = nullptr;
  llvm::Value *builder_ = nullptr;
};

/// What the blocks of a pipeline's loop are named after, and where in the source it is said to be.
std::string loopName(const ir::Pipeline &pipeline);
const ir::Origin &loopOrigin(const ir::Pipeline &pipeline);

} // namespace ltn::lower
