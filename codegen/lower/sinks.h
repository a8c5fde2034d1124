// The receivers that end a loop.
#pragma once

#include "codegen/lower/receiver.h"

namespace ltn::lower {

class SinkReceiver : public Receiver {
public:
  /// Emits the end of the sink, and gives what it made; nothing if it only prints or emits.
  virtual std::optional<Lowered> result() { return std::nullopt; }
  /// For a sum of integers that watches it: the sum of their sizes.
  virtual llvm::Value *magnitude() { return nullptr; }
};

using SinkPointer = std::unique_ptr<SinkReceiver>;

SinkPointer makeCountSink(Code &code, LoopState &state);
/// Adds doubles, from the left.
SinkPointer makeSumSink(Code &code, LoopState &state);
/// Adds integers in `terms`. If `watchesMagnitude`, it is not known that every partial sum is
/// exact.
SinkPointer makeIntegerSumSink(Code &code, LoopState &state, ir::Range terms,
                               bool watchesMagnitude);
SinkPointer makeLastSink(Code &code, LoopState &state, const Lowered &initial, ir::Type type);

/// Adds to an `rt::ListBuilder`. If `room` is not null, no more elements than that will come, and
/// it needs no check or call for each.
SinkPointer makeBuilderSink(Code &code, LoopState &state, llvm::Value *builder, llvm::Value *room,
                            ir::Type element);

/// Offers the elements to an `rt::Consumer`, which someone else finishes.
SinkPointer makeConsumerSink(Code &code, LoopState &state, llvm::Value *consumer);

/// Passes the elements to a receiver of an enclosing loop.
SinkPointer makeEmitSink(Receiver &outer);

} // namespace ltn::lower
