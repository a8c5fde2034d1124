#include "codegen/lower/sinks.h"

#include "codegen/abi.h"

namespace ltn::lower {
namespace {

/// A sink that keeps its elements, and so has use for their references.
class KeepingSink : public Receiver {
public:
  explicit KeepingSink(Code &code, const LoopState *outlasted = nullptr)
      : code_(code), outlasted_(outlasted) {}

  void accept(const Element &element) final {
    keep(element, asBits(code_, outlasted_ != nullptr ? outlasted_->toKeep(element.value)
                                                      : own(code_, element.value)));
  }
  void adopt(Code & /*code*/, Element element) final { accept(element); }
  bool keepsElements() const final { return true; }

protected:
  virtual void keep(const Element &element, llvm::Value *bits) = 0;

  Code &code_;

private:
  /// Unless null: the loop past whose batches it keeps them.
  const LoopState *outlasted_;
};

class ReservedSink final : public KeepingSink {
public:
  ReservedSink(Code &code, LoopState &state, llvm::Value *builder, llvm::Value *room,
               const ir::Part &feeder)
      : KeepingSink(code), builder_(builder), slots_(abi::reserve(code, builder, room)),
        filled_(state.add("filled", code.integer(0))),
        holdsScalars_(!ir::mayBeObject(feeder.output, feeder.outputRange)) {}

  /// An element that is not live is stored too, and overwritten by the next.
  bool isBranchless() const override { return holdsScalars_; }
  void finish() override { abi::commit(code_, builder_, filled_.get(code_)); }

private:
  void keep(const Element &element, llvm::Value *bits) override {
    code_.CreateStore(
        bits, code_.CreateInBoundsGEP(code_.getInt64Ty(), slots_, filled_.get(code_), "slot"));
    filled_.increase(code_, element.weight(code_));
  }

  llvm::Value *builder_;
  llvm::Value *slots_;
  const Variable &filled_;
  bool holdsScalars_;
};

class CallingSink final : public KeepingSink {
public:
  CallingSink(Code &code, LoopState &state, const abi::Callee<2> &function, llvm::Value *target,
              const LoopState *outlasted = nullptr)
      : KeepingSink(code, outlasted), function_(function), target_(state.add("sink", target)) {}

private:
  void keep(const Element & /*element*/, llvm::Value *bits) override {
    function_(code_, target_.get(code_), bits);
  }

  const abi::Callee<2> &function_;
  const Variable &target_;
};

class OutletSink final : public Receiver {
public:
  OutletSink(Lowering &lowering, const ir::Sink &sink, llvm::Value *outlet)
      : lowering_(lowering), code_(lowering.code()), sink_(sink), outlet_(outlet) {}

  void accept(const Element &element) override {
    lowering_.enter(sink_.origin);
    Lowered lent = element.value;
    if (lent.isUnbuilt())
      lent = canLieInFrame(lent) ? listInFrame(code_, lent) : own(code_, lent);
    if (lent.type.is(ir::Kind::Text))
      abi::lendTextTo(code_, outlet_, asObject(code_, lent));
    else
      abi::lendTo(code_, outlet_, asBits(code_, lent));
    release(code_, lent);
  }

private:
  Lowering &lowering_;
  Code &code_;
  const ir::Sink &sink_;
  llvm::Value *outlet_;
};

class EmitSink final : public Receiver {
public:
  explicit EmitSink(Receiver &outer) : outer_(outer) {}

  void accept(const Element &element) override {
    outer_.accept({.value = element.value, .isLive = element.isLive});
  }
  void adopt(Code &code, Element element) override {
    outer_.adopt(code, {.value = element.value, .isLive = element.isLive});
  }
  bool keepsElements() const override { return outer_.keepsElements(); }
  bool isBranchless() const override { return outer_.isBranchless(); }
  llvm::Value *isDone() override { return outer_.isDone(); }

private:
  Receiver &outer_;
};

} // namespace

ReceiverPointer makeBuilderSink(Code &code, LoopState &state, llvm::Value *builder,
                                llvm::Value *room, const ir::Part &feeder) {
  if (room == nullptr)
    return std::make_unique<CallingSink>(code, state, abi::add, builder);
  return std::make_unique<ReservedSink>(code, state, builder, room, feeder);
}

ReceiverPointer makeConsumerSink(Code &code, LoopState &state, llvm::Value *consumer) {
  return std::make_unique<CallingSink>(code, state, abi::offer, consumer, &state);
}

ReceiverPointer makeOutletSink(Lowering &lowering, const ir::Sink &sink, llvm::Value *outlet) {
  return std::make_unique<OutletSink>(lowering, sink, outlet);
}

ReceiverPointer makeEmitSink(Receiver &outer) { return std::make_unique<EmitSink>(outer); }

} // namespace ltn::lower
