#include "codegen/lower/ending.h"

#include "codegen/abi.h"
#include "codegen/lower/steps.h"
#include "frontend/ir/effects.h"
#include "runtime/value/list.h"

namespace ltn::lower {

using ir::SinkKind;
using ir::SourceKind;
using ir::StepKind;

Ending::Ending(Lowering &lowering, const ir::Node &node)
    : lowering_(lowering), code_(lowering.code()), node_(node),
      pipeline_(std::get<ir::Pipeline>(node.operation)) {}

bool Ending::onlyMaps() const {
  return llvm::all_of(pipeline_.steps,
                      [](const ir::Step &step) { return step.kind == StepKind::Map; });
}

SinkPointer Ending::makeSink(LoopState &state, llvm::Value *sourceCount) {
  const ir::Version &version = lowering_.version();
  switch (pipeline_.sink.kind) {
  case SinkKind::Count: return makeCountSink(code_, state);
  case SinkKind::Sum: {
    // A few doubles are added more quickly than they are converted.
    constexpr int64_t fewTerms = 32;
    const std::optional<ir::Range> &terms = pipeline_.lastPart().outputRange;
    if (terms && version[node_.result()].range &&
        version[pipeline_.source.subject()].longest > fewTerms)
      return makeIntegerSumSink(code_, state, *terms, /*watchesMagnitude=*/false);
    return makeSumSink(code_, state);
  }
  case SinkKind::Last:
    return makeLastSink(code_, state, lowering_.valueOf(pipeline_.sink.operands[0]),
                        version[node_.result()].type);
  case SinkKind::Collect:
    if (!pipeline_.schedule)
      return makeCollector(state, sourceCount);
    [[fallthrough]];
  default: return makeConsumerSink(code_, state, makeConsumer());
  }
}

SinkPointer Ending::makeCollector(LoopState &state, llvm::Value *sourceCount) {
  // Room for every element of the source is no risk if the source itself takes as much memory.
  const bool onlyFilters = llvm::all_of(pipeline_.steps, [](const ir::Step &step) {
    return llvm::is_contained({StepKind::Map, StepKind::Filter, StepKind::Where, StepKind::Scan},
                              step.kind);
  });
  const bool reserves = onlyMaps() || (onlyFilters && pipeline_.source.kind != SourceKind::Range);

  builder_ = code_.frameMemory("builder", abi::ListBuilder::size);
  code_.CreateMemSet(builder_, code_.getInt8(0), abi::ListBuilder::size, llvm::Align(8));
  lowering_.enter(pipeline_.sink.origin);
  requireRoomIfLengthIsKnown();
  return makeBuilderSink(code_, state, builder_, reserves ? sourceCount : nullptr,
                         pipeline_.lastPart().output);
}

void Ending::requireRoomIfLengthIsKnown() {
  const ir::Source &source = pipeline_.source;
  if (!onlyMaps() || (source.kind != SourceKind::Range && source.kind != SourceKind::Iterate))
    return;
  if (const Lowered length = lowering_.valueOf(source.operands.back());
      length.type.is(ir::Kind::Float))
    abi::requireRoomForList(code_, asInteger(code_, length));
}

llvm::Value *Ending::makeConsumer() {
  const ir::Sink &sink = pipeline_.sink;
  lowering_.enter(sink.origin);
  if (sink.kind == SinkKind::Print) {
    // Besides a body's errors, Lists of unknown depth can pass the limit on depth.
    const bool mayFail = ir::effectsOf(lowering_.version(), pipeline_).mayFail ||
                         (pipeline_.lastPart().output.isBottomless() && !pipeline_.steps.empty());
    return consumer_ = abi::newPrinter(code_, code_.getInt1(mayFail));
  }

  rt::Reduction reduction = sink.reduction;
  if (sink.kind != SinkKind::Reduce)
    reduction = sink.kind == SinkKind::Sum ? rt::Reduction::Sum : rt::Reduction::Collect;
  if (sink.kind == SinkKind::Collect)
    requireRoomIfLengthIsKnown();
  llvm::Value *operand = sink.operands.empty() ? code_.getInt64(rt::Value::noneTag)
                                               : asBits(code_, lowering_.valueOf(sink.operands[0]));
  return consumer_ =
             abi::newReducer(code_, code_.getInt8(static_cast<uint8_t>(reduction)), operand);
}

std::optional<Lowered> Ending::result(std::optional<Lowered> fromSink, llvm::Value *stands) {
  lowering_.moveTo(pipeline_.sink.origin);
  const ir::Type type =
      node_.results.empty() ? ir::Kind::None : lowering_.version()[node_.result()].type;
  if (consumer_ != nullptr) {
    fromSink = fromBits(code_, abi::finishConsumer(code_, consumer_), type, true);
  } else if (builder_ != nullptr) {
    lowering_.enter(pipeline_.sink.origin);
    fromSink = fromBits(code_, abi::finishList(code_, builder_), type, true);
  }
  if (!fromSink || node_.results.empty())
    return std::nullopt;

  // Only a flatmap can make a count pass the limit that the List itself would have met.
  if (pipeline_.sink.kind == SinkKind::Count && !neverAddsElements(pipeline_.steps)) {
    lowering_.enter(pipeline_.sink.origin);
    abi::fn::checkedLength(code_, asDouble(code_, *fromSink));
  }
  if (stands == nullptr)
    return fromSink;

  const Variable variable = code_.variable("result", Holder::blank(code_, type));
  const Holder result(variable, type);
  result.set(code_, *fromSink);
  code_.ifThen(code_.CreateNot(stands), "voided", [&] {
    result.replace(code_, type.is(ir::Kind::Float) ? Lowered::ofDouble(code_.number(0))
                                                   : lowering_.constant(rt::emptyList()));
  });
  return result.get(code_, true);
}

std::string loopName(const ir::Pipeline &pipeline) {
  return std::string(pipeline.steps.empty() ? ir::nameOf(pipeline.sink)
                                            : ir::nameOf(pipeline.steps[0]));
}

const ir::Origin &loopOrigin(const ir::Pipeline &pipeline) {
  return pipeline.steps.empty() ? pipeline.sink.origin : pipeline.steps[0].origin;
}

} // namespace ltn::lower
