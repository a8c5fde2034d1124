// The receivers that end a loop by handing its elements to something else. Folds are in folds.h.
#pragma once

#include "codegen/lower/receiver.h"

namespace ltn::lower {

using ReceiverPointer = std::unique_ptr<Receiver>;

/// Adds to an `rt::ListBuilder`. If `room` is not null, no more elements than that will come, and
/// it needs no check or call for each. `feeder` is the part that they come from.
ReceiverPointer makeBuilderSink(Code &code, LoopState &state, llvm::Value *builder,
                                llvm::Value *room, const ir::Part &feeder);

/// Offers the elements to an `rt::Consumer`, which someone else finishes.
ReceiverPointer makeConsumerSink(Code &code, LoopState &state, llvm::Value *consumer);

/// Passes the elements to a receiver of an enclosing loop.
ReceiverPointer makeEmitSink(Receiver &outer);
/// Lends each element to an `rt::Outlet`, which stands for `sink`.
ReceiverPointer makeOutletSink(Lowering &lowering, const ir::Sink &sink, llvm::Value *outlet);

} // namespace ltn::lower
