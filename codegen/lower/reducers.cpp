#include "codegen/lower/reducers.h"

#include "codegen/abi.h"
#include "runtime/core/joined.h"

namespace ltn::lower {
namespace {

using rt::Reduction;

/// Keeps the first element, the last, or that at a position from the front.
class Choice final : public FoldReceiver {
public:
  Choice(Lowering &lowering, LoopState &state, const ir::Sink &sink, ir::Type type)
      : lowering_(lowering), code_(lowering.code()), sink_(sink),
        chosen_(state.addTyped("chosen", type)), seen_(state.add("seen", code_.integer(0))) {}

  void accept(const Element &element) override {
    code_.ifThen(sink_.reduction == Reduction::Last
                     ? code_.getTrue()
                     : code_.CreateICmpEQ(seen_.get(code_), position()),
                 "is.chosen", [&] { chosen_.replace(code_, element.value); });
    seen_.increase(code_, code_.integer(1));
  }

  std::vector<Lowered> results() override {
    code_.ifThen(code_.CreateICmpSLE(seen_.get(code_), position()), "too.short", [&] {
      lowering_.enter(sink_.origin);
      if (sink_.reduction == Reduction::At)
        abi::failOnPosition(code_, position(), seen_.get(code_));
      else
        abi::fn::requireElement(code_, code_.getInt64(rt::Value::noneBits));
      code_.markUnreachable();
    });
    return {chosen_.get(code_, /*isOwned=*/true)};
  }

private:
  llvm::Value *position() {
    return sink_.operands.empty() ? code_.integer(0)
                                  : asInteger(code_, lowering_.valueOf(sink_.operands[0]));
  }

  Lowering &lowering_;
  Code &code_;
  const ir::Sink &sink_;
  TypedVariable chosen_;
  const Variable &seen_;
};

/// Of parts, or of code points.
class Joiner final : public FoldReceiver {
public:
  Joiner(Lowering &lowering, LoopState &state, const ir::Node &node)
      : lowering_(lowering), code_(lowering.code()),
        sink_(std::get<ir::Pipeline>(node.operation).sink), result_(node.result()),
        joined_(code_.zeroedMemory("joined", abi::Joined::size)),
        size_(state.add("joined.size", code_.integer(takesCodes() ? 0 : rt::Joined::unstarted))) {}

  bool isBranchless() const override { return takesCodes(); }

  void accept(const Element &element) override {
    size_.set(code_, takesCodes() ? addCode(element) : addPart(element.value));
  }

  std::vector<Lowered> results() override {
    if (const abi::Function *maker = lowering_.scratchMakerOf(result_))
      return {lowering_.makeInFrame(*maker, {joined_, size_.get(code_)}, result_)};
    return {fromBits(code_, abi::finishJoined(code_, joined_, size_.get(code_)), ir::Kind::Text,
                     /*isOwned=*/true)};
  }

private:
  bool takesCodes() const { return sink_.reduction == Reduction::JoinCodes; }

  llvm::Value *addCode(const Element &element) {
    llvm::Value *point = asInteger(code_, element.value);
    if (element.isLive != nullptr)
      point = code_.CreateSelect(element.isLive, point, code_.integer(-1), "live.code");
    return abi::joinCodeTo(code_, joined_, size_.get(code_), point);
  }

  llvm::Value *addPart(Lowered part) {
    part = built(code_, part);
    lowering_.enter(sink_.origin);
    llvm::Value *separator = asObject(code_, lowering_.valueOf(sink_.operands[0]));
    llvm::Value *size =
        abi::joinTo(code_, joined_, size_.get(code_), separator, asTaggedBits(code_, part));
    release(code_, part);
    return size;
  }

  Lowering &lowering_;
  Code &code_;
  const ir::Sink &sink_;
  ir::ValueId result_;
  llvm::Value *joined_;
  const Variable &size_;
};

} // namespace

std::unique_ptr<FoldReceiver> makeInlinedReducer(Lowering &lowering, LoopState &state,
                                                 const ir::Node &node) {
  const ir::Sink &sink = std::get<ir::Pipeline>(node.operation).sink;
  if (sink.reduction == Reduction::Join || sink.reduction == Reduction::JoinCodes)
    return std::make_unique<Joiner>(lowering, state, node);
  const ir::MaybeRange position =
      sink.reduction == Reduction::At ? lowering.version()[sink.operands[0]].range : std::nullopt;
  if (sink.reduction == Reduction::First || sink.reduction == Reduction::Last ||
      (position && position->low >= 0))
    return std::make_unique<Choice>(lowering, state, sink, lowering.version()[node.result()].type);
  return nullptr;
}

} // namespace ltn::lower
