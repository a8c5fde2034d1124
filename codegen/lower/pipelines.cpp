#include "codegen/lower/pipelines.h"

#include "codegen/abi.h"
#include "codegen/lower/batches.h"
#include "codegen/lower/calls.h"
#include "codegen/lower/ending.h"
#include "codegen/lower/sources.h"
#include "codegen/lower/steps.h"

namespace ltn::lower {
namespace {

using ir::SinkKind;

/// Emits the loop right where the pipeline stands. Gives `StepChain::resultStands`.
llvm::Value *emitInPlace(Lowering &lowering, const ir::Pipeline &pipeline, const Extent &extent,
                         LoopState &state, Receiver &sink) {
  const StepChain chain(lowering, state, pipeline.steps, givesIndex(pipeline.source), sink);
  lowering.moveTo(loopOrigin(pipeline));
  emitLoop(lowering, pipeline.source, extent, chain.first(), loopName(pipeline));
  chain.first().finish();
  return chain.resultStands();
}

std::optional<Lowered> lowerInPlace(Lowering &lowering, const ir::Node &node, Receiver *emitTo) {
  const auto &pipeline = std::get<ir::Pipeline>(node.operation);
  const Extent extent = wholeExtent(lowering, pipeline.source);
  LoopState state(lowering.code());
  Ending ending(lowering, node);
  const SinkPointer sink = emitTo != nullptr && node.emits() ? makeEmitSink(*emitTo)
                                                             : ending.makeSink(state, extent.count);
  llvm::Value *stands = emitInPlace(lowering, pipeline, extent, state, *sink);
  return ending.result(sink->result(), stands);
}

/// Whether a sum of integers may pass 2^53, and its loop is plain enough to be run twice if it
/// does.
bool isWorthGuarding(const ir::Version &version, const ir::Node &node) {
  const auto &pipeline = std::get<ir::Pipeline>(node.operation);
  const auto isPlain = [&](const ir::Step &step) {
    return (step.kind == ir::StepKind::Map || step.kind == ir::StepKind::Filter) && step.body &&
           isSpeculatable(version, *step.body);
  };
  return pipeline.sumsIntegers() && !version[node.result()].range &&
         llvm::all_of(pipeline.steps, isPlain) &&
         (pipeline.source.kind == ir::SourceKind::Range ||
          pipeline.source.kind == ir::SourceKind::Elements);
}

/// Adds in integers, in any order. Only if a partial sum could have been rounded, adds again in
/// doubles from the left.
Lowered lowerGuardedSum(Lowering &lowering, const ir::Node &node) {
  Code &code = lowering.code();
  const auto &pipeline = std::get<ir::Pipeline>(node.operation);
  const ir::Range terms = pipeline.lastPart().outputRange.value_or(ir::Range());
  const Extent extent = wholeExtent(lowering, pipeline.source);
  const Variable sum = code.variable("sum", code.number(0));
  const Variable isExact = code.variable("is.exact", code.getFalse());
  LoopState state(code);
  const auto addUp = [&](SinkReceiver &sink) {
    emitInPlace(lowering, pipeline, extent, state, sink);
    sum.set(code, asDouble(code, sink.result().value_or(Lowered())));
  };

  const int64_t mostTerms = INT64_MAX / std::max<int64_t>(terms.magnitude(), 1);
  code.ifThen(
      code.CreateICmpSLE(extent.count, code.integer(mostTerms), "cannot.overflow"), "in.integers",
      [&] {
        const SinkPointer sink = makeIntegerSumSink(code, state, terms, /*watchesMagnitude=*/true);
        addUp(*sink);
        isExact.set(code, code.CreateICmpSLE(sink->magnitude(), code.integer(rt::maxExactInteger)));
      });
  code.ifThen(code.CreateNot(isExact.get(code)), "in.doubles",
              [&] { addUp(*makeSumSink(code, state)); });
  return Lowered::ofDouble(sum.get(code));
}

} // namespace

std::optional<Lowered> lowerPipeline(Lowering &lowering, const ir::Node &node, Receiver *emitTo) {
  const auto &pipeline = std::get<ir::Pipeline>(node.operation);
  const ir::Source &source = pipeline.source;
  if (pipeline.sink.kind == SinkKind::Print && pipeline.steps.empty() &&
      source.kind == ir::SourceKind::Elements && !source.readsInput) {
    lowering.enter(node.origin);
    abi::printResult(lowering.code(),
                     asObject(lowering.code(), lowering.valueOf(source.subject())));
    return std::nullopt;
  }
  if (pipeline.schedule)
    return lowerInBatches(lowering, node, *pipeline.schedule);
  return isWorthGuarding(lowering.version(), node) ? lowerGuardedSum(lowering, node)
                                                   : lowerInPlace(lowering, node, emitTo);
}

} // namespace ltn::lower
