#include "codegen/lower/sink_emitter.h"

#include "codegen/abi.h"
#include "codegen/lower/reducers.h"
#include "codegen/lower/steps.h"
#include "frontend/ir/effects.h"
#include "frontend/ir/records.h"
#include "runtime/value/list.h"
#include "runtime/value/small_keys.h"

namespace ltn::lower {

using ir::SinkKind;
using ir::SourceKind;
using ir::StepKind;

SinkEmitter::SinkEmitter(Lowering &lowering, const ir::Node &node)
    : lowering_(lowering), code_(lowering.code()), node_(node),
      pipeline_(std::get<ir::Pipeline>(node.operation)) {}

bool SinkEmitter::onlyMaps() const {
  return llvm::all_of(pipeline_.steps,
                      [](const ir::Step &step) { return step.kind == StepKind::Map; });
}

Receiver &SinkEmitter::makeSink(LoopState &state, llvm::Value *sourceCount) {
  if (pipeline_.sink.kind == SinkKind::Fold)
    fold_ = makeFold(lowering_, state, node_);
  else if (pipeline_.sink.kind == SinkKind::Reduce && !pipeline_.schedule)
    fold_ = makeInlinedReducer(lowering_, state, node_);
  if (fold_ != nullptr)
    return *fold_;
  const bool buildsInPlace = pipeline_.sink.kind == SinkKind::Collect && !pipeline_.schedule;
  receiver_ = buildsInPlace ? makeCollector(state, sourceCount)
                            : makeConsumerSink(code_, state, makeConsumer());
  return *receiver_;
}

ReceiverPointer SinkEmitter::makeCollector(LoopState &state, llvm::Value *sourceCount) {
  // Room for every element of the source is no risk if the source itself takes as much memory.
  const bool onlyFilters = llvm::all_of(pipeline_.steps, [](const ir::Step &step) {
    return llvm::is_contained({StepKind::Map, StepKind::Filter, StepKind::Where, StepKind::Scan},
                              step.kind);
  });
  const bool reserves = onlyMaps() || (onlyFilters && !pipeline_.source.isCounted());

  builder_ = code_.zeroedMemory("builder", abi::ListBuilder::size);
  lowering_.enter(pipeline_.sink.origin);
  requireRoomIfLengthIsKnown();
  return makeBuilderSink(code_, state, builder_, reserves ? sourceCount : nullptr,
                         pipeline_.lastPart());
}

void SinkEmitter::requireRoomIfLengthIsKnown() {
  const ir::Source &source = pipeline_.source;
  if (!onlyMaps() || (source.kind != SourceKind::Range && source.kind != SourceKind::Iterate))
    return;
  if (const Lowered length = lowering_.valueOf(source.operands.back()); length.type.isNumber())
    abi::requireRoomForList(code_, asInteger(code_, length));
}

llvm::Value *SinkEmitter::makeConsumer() {
  const ir::Sink &sink = pipeline_.sink;
  lowering_.enter(sink.origin);
  if (sink.kind == SinkKind::Print) {
    // Besides a body's errors, Lists of unknown depth can pass the limit on depth.
    const bool mayFail = ir::effectsOf(lowering_.version(), pipeline_).mayFail ||
                         (pipeline_.lastPart().output.isBottomless() && !pipeline_.steps.empty());
    const rt::KeysToCome keys = ir::keysReachingSink(lowering_.version(), pipeline_);
    return consumer_ = abi::newPrinter(code_, code_.getInt1(mayFail),
                                       code_.getInt8(static_cast<uint8_t>(keys)));
  }

  rt::Reduction reduction = sink.kind == SinkKind::Reduce ? sink.reduction : rt::Reduction::Collect;
  const ir::MaybeRange range = pipeline_.lastPart().outputRange;
  const bool suitsTables = pipeline_.lastPart().output.kinds().within(rt::sequenceKinds) ||
                           (range && range->magnitude() <= rt::SmallKeys::largestInteger);
  if (reduction == rt::Reduction::Distinct && pipeline_.schedule && suitsTables)
    reduction = rt::Reduction::DistinctShared;
  if (sink.kind == SinkKind::Collect)
    requireRoomIfLengthIsKnown();
  llvm::Value *operand =
      sink.operands.empty() ? code_.getInt64(rt::Value::noneBits)
                            : asBits(code_, lowering_.boxable(lowering_.valueOf(sink.operands[0])));
  return consumer_ =
             abi::newReducer(code_, code_.getInt8(static_cast<uint8_t>(reduction)), operand);
}

std::vector<Lowered> SinkEmitter::results(llvm::Value *stands) {
  lowering_.moveTo(pipeline_.sink.origin);
  std::vector<Lowered> results = fold_ != nullptr ? fold_->results() : std::vector<Lowered>();
  if (builder_ != nullptr)
    lowering_.enter(pipeline_.sink.origin);
  if (consumer_ != nullptr || builder_ != nullptr) {
    llvm::Value *bits = consumer_ != nullptr ? abi::finishConsumer(code_, consumer_) : finishList();
    if (!node_.results.empty())
      results = {fromBits(code_, bits, lowering_.version()[node_.result()].type, /*isOwned=*/true)};
  }
  for (size_t which = 0; stands != nullptr && which < results.size(); ++which)
    results[which] = voidedUnless(stands, results[which], which);
  return results;
}

llvm::Value *SinkEmitter::finishList() {
  llvm::Value *kind = kindOfFlatList(code_, ir::Type::listOf(pipeline_.lastPart().output));
  return kind != nullptr ? abi::finishFlatList(code_, builder_, kind)
                         : abi::finishList(code_, builder_);
}

Lowered SinkEmitter::voidedUnless(llvm::Value *stands, const Lowered &result, size_t which) {
  const ir::Type type = lowering_.version()[node_.results[which]].type;
  const Variable slot = code_.variable("result", TypedVariable::blank(code_, type));
  const TypedVariable variable(slot, type);
  variable.set(code_, own(code_, result));
  code_.ifThen(code_.CreateNot(stands), "voided", [&] {
    variable.replace(code_, fold_ != nullptr ? lowering_.valueOf(pipeline_.sink.operands[which])
                                             : lowering_.constant(rt::emptyList()));
  });
  return variable.get(code_, /*isOwned=*/true);
}

std::string loopName(const ir::Pipeline &pipeline) {
  return std::string(pipeline.steps.empty() ? ir::nameOf(pipeline.sink)
                                            : ir::nameOf(pipeline.steps[0]));
}

const ir::Origin &loopOrigin(const ir::Pipeline &pipeline) {
  return pipeline.steps.empty() ? pipeline.sink.origin : pipeline.steps[0].origin;
}

} // namespace ltn::lower
