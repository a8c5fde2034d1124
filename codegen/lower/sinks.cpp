#include "codegen/lower/sinks.h"

#include "codegen/abi.h"

namespace ltn::lower {
namespace {

/// One for a live element, else zero.
llvm::Value *weightOf(Code &code, const Element &element) {
  return element.isLive != nullptr ? code.CreateZExt(element.isLive, code.getInt64Ty(), "weight")
                                   : code.integer(1);
}

/// `term` for a live element, else zero.
llvm::Value *ifLive(Code &code, const Element &element, llvm::Value *term) {
  if (element.isLive == nullptr)
    return term;
  return code.CreateSelect(element.isLive, term, llvm::Constant::getNullValue(term->getType()),
                           "term");
}

void increase(Code &code, const Variable &total, llvm::Value *amount) {
  total.set(code, code.CreateAdd(total.get(code), amount, total.name() + ".next"));
}

class CountSink final : public SinkReceiver {
public:
  CountSink(Code &code, LoopState &state)
      : code_(code), count_(state.add("count", code.integer(0))) {}

  bool isBranchless() const override { return true; }
  void accept(const Element &element) override {
    increase(code_, count_, weightOf(code_, element));
  }
  std::optional<Lowered> result() override { return Lowered::ofInteger(count_.get(code_)); }

private:
  Code &code_;
  const Variable &count_;
};

class SumSink final : public SinkReceiver {
public:
  SumSink(Code &code, LoopState &state) : code_(code), sum_(state.add("sum", code.number(0))) {}

  bool isBranchless() const override { return true; }
  void accept(const Element &element) override {
    // With no negative zero, adding zero changes no sum.
    llvm::Value *term = ifLive(code_, element, asDouble(code_, element.value));
    sum_.set(code_, code_.CreateFAdd(sum_.get(code_), term, "sum.next"));
  }
  std::optional<Lowered> result() override { return Lowered::ofDouble(sum_.get(code_)); }

private:
  Code &code_;
  const Variable &sum_;
};

class IntegerSumSink final : public SinkReceiver {
public:
  IntegerSumSink(Code &code, LoopState &state, ir::Range terms, bool watchesMagnitude)
      : code_(code), terms_(terms), sum_(state.add("sum", code.integer(0))),
        magnitude_(watchesMagnitude && terms.low < 0 ? state.add("magnitude", code.integer(0))
                                                     : sum_) {}

  bool isBranchless() const override { return true; }

  void accept(const Element &element) override {
    increase(code_, sum_, ifLive(code_, element, widen(element.value)));
    if (&magnitude_ == &sum_)
      return;
    const Lowered &term = element.value;
    const Lowered size = term.form == Form::Integer
                             ? Lowered::ofInteger(code_.CreateBinaryIntrinsic(
                                   llvm::Intrinsic::abs, term.value, code_.getFalse()))
                             : Lowered::ofDouble(code_.CreateUnaryIntrinsic(llvm::Intrinsic::fabs,
                                                                            asDouble(code_, term)));
    increase(code_, magnitude_, ifLive(code_, element, widen(size)));
  }

  std::optional<Lowered> result() override { return Lowered::ofInteger(sum_.get(code_)); }
  llvm::Value *magnitude() override { return magnitude_.get(code_); }

private:
  llvm::Value *widen(const Lowered &term) {
    constexpr int64_t largestShifted = int64_t{1} << 51;
    if (term.form == Form::Integer || terms_.magnitude() >= largestShifted)
      return asInteger(code_, term);
    // Adding this leaves a small integer in the low bits of the double. Unlike a conversion to
    // 64 bits, that is one vector instruction on every processor.
    constexpr double shift = 0x1.8p52;
    llvm::Value *shifted = code_.CreateFAdd(asDouble(code_, term), code_.number(shift), "shifted");
    return code_.CreateSub(code_.CreateBitCast(shifted, code_.getInt64Ty()),
                           code_.getInt64(std::bit_cast<uint64_t>(shift)), "as.integer");
  }

  Code &code_;
  ir::Range terms_;
  const Variable &sum_;
  const Variable &magnitude_;
};

class LastSink final : public SinkReceiver {
public:
  LastSink(Code &code, LoopState &state, const Lowered &initial, ir::Type type)
      : code_(code), last_(state.addHolder("last", type)) {
    last_.replace(code, initial);
  }

  void accept(const Element &element) override { last_.replace(code_, element.value); }
  std::optional<Lowered> result() override { return last_.get(code_, true); }

private:
  Code &code_;
  Holder last_;
};

/// A sink that keeps its elements, and so has use for their references.
class KeepingSink : public SinkReceiver {
public:
  explicit KeepingSink(Code &code) : code_(code) {}

  void accept(const Element &element) final {
    keep(element, asBits(code_, own(code_, element.value)));
  }
  void adopt(Code & /*code*/, Element element) final { accept(element); }

protected:
  virtual void keep(const Element &element, llvm::Value *bits) = 0;

  Code &code_;
};

class ReservedSink final : public KeepingSink {
public:
  ReservedSink(Code &code, LoopState &state, llvm::Value *builder, llvm::Value *room,
               ir::Type element)
      : KeepingSink(code), builder_(builder), slots_(abi::reserve(code, builder, room)),
        filled_(state.add("filled", code.integer(0))),
        holdsScalars_(!element.mayBe(rt::objectKinds)) {}

  /// An element that is not live is stored too, and overwritten by the next.
  bool isBranchless() const override { return holdsScalars_; }
  void finish() override { abi::commit(code_, builder_, filled_.get(code_)); }

private:
  void keep(const Element &element, llvm::Value *bits) override {
    code_.CreateStore(
        bits, code_.CreateInBoundsGEP(code_.getInt64Ty(), slots_, filled_.get(code_), "slot"));
    increase(code_, filled_, weightOf(code_, element));
  }

  llvm::Value *builder_;
  llvm::Value *slots_;
  const Variable &filled_;
  bool holdsScalars_;
};

class CallingSink final : public KeepingSink {
public:
  CallingSink(Code &code, LoopState &state, const abi::Callee<2> &function, llvm::Value *target)
      : KeepingSink(code), function_(function), target_(state.add("sink", target)) {}

private:
  void keep(const Element & /*element*/, llvm::Value *bits) override {
    function_(code_, target_.get(code_), bits);
  }

  const abi::Callee<2> &function_;
  const Variable &target_;
};

class EmitSink final : public SinkReceiver {
public:
  explicit EmitSink(Receiver &outer) : outer_(outer) {}

  void accept(const Element &element) override {
    outer_.accept({.value = element.value, .isLive = element.isLive});
  }
  void adopt(Code &code, Element element) override {
    outer_.adopt(code, {.value = element.value, .isLive = element.isLive});
  }
  bool isBranchless() const override { return outer_.isBranchless(); }
  llvm::Value *isDone() override { return outer_.isDone(); }

private:
  Receiver &outer_;
};

} // namespace

SinkPointer makeCountSink(Code &code, LoopState &state) {
  return std::make_unique<CountSink>(code, state);
}
SinkPointer makeSumSink(Code &code, LoopState &state) {
  return std::make_unique<SumSink>(code, state);
}

SinkPointer makeIntegerSumSink(Code &code, LoopState &state, ir::Range terms,
                               bool watchesMagnitude) {
  return std::make_unique<IntegerSumSink>(code, state, terms, watchesMagnitude);
}

SinkPointer makeLastSink(Code &code, LoopState &state, const Lowered &initial, ir::Type type) {
  return std::make_unique<LastSink>(code, state, initial, type);
}

SinkPointer makeBuilderSink(Code &code, LoopState &state, llvm::Value *builder, llvm::Value *room,
                            ir::Type element) {
  if (room == nullptr)
    return std::make_unique<CallingSink>(code, state, abi::add, builder);
  return std::make_unique<ReservedSink>(code, state, builder, room, element);
}

SinkPointer makeConsumerSink(Code &code, LoopState &state, llvm::Value *consumer) {
  return std::make_unique<CallingSink>(code, state, abi::offer, consumer);
}

SinkPointer makeEmitSink(Receiver &outer) { return std::make_unique<EmitSink>(outer); }

} // namespace ltn::lower
