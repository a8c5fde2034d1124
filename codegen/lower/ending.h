#pragma once

#include "codegen/lower/sinks.h"

namespace ltn::lower {

/// What a pipeline's sink needs before its loop and after it, wherever the loop itself runs.
class Ending {
public:
  Ending(Lowering &lowering, const ir::Node &node);

  /// The receiver for a loop that takes its elements in order. `sourceCount`, unless null, is the
  /// most elements that its source yields.
  SinkPointer makeSink(LoopState &state, llvm::Value *sourceCount);

  /// Creates the runtime's consumer that does the sink's work.
  llvm::Value *makeConsumer();

  /// The pipeline's result. `fromSink` is that of its receiver; `stands` may void it, unless null.
  std::optional<Lowered> result(std::optional<Lowered> fromSink, llvm::Value *stands);

private:
  SinkPointer makeCollector(LoopState &state, llvm::Value *sourceCount);
  void requireRoomIfLengthIsKnown();
  bool onlyMaps() const;

  Lowering &lowering_;
  Code &code_;
  const ir::Node &node_;
  const ir::Pipeline &pipeline_;
  llvm::Value *consumer_ = nullptr;
  llvm::Value *builder_ = nullptr;
};

/// What the blocks of a pipeline's loop are named after, and where in the source it is said to be.
std::string loopName(const ir::Pipeline &pipeline);
const ir::Origin &loopOrigin(const ir::Pipeline &pipeline);

} // namespace ltn::lower
