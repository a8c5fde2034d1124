#include "codegen/lower/pipelines.h"

#include "codegen/abi.h"
#include "codegen/lower/batches.h"
#include "codegen/lower/calls.h"
#include "codegen/lower/sink_emitter.h"
#include "codegen/lower/sources.h"
#include "codegen/lower/steps.h"

namespace ltn::lower {
namespace {

using ir::SinkKind;

/// Emits the loop right where the pipeline stands. Gives `StepChain::resultStands`.
llvm::Value *emitInPlace(Lowering &lowering, const ir::Pipeline &pipeline, const Extent &extent,
                         LoopState &state, Receiver &sink) {
  const StepChain chain(lowering, state, pipeline.steps, givesIndex(pipeline.source), sink,
                        &pipeline.sink);
  lowering.moveTo(loopOrigin(pipeline));
  emitLoop(lowering, pipeline.source, extent, chain.first(), loopName(pipeline));
  chain.first().finish();
  return chain.resultStands();
}

std::vector<Lowered> lowerInPlace(Lowering &lowering, const ir::Node &node, Receiver *emitTo) {
  const auto &pipeline = std::get<ir::Pipeline>(node.operation);
  const Extent extent = wholeExtent(lowering, pipeline.source);
  LoopState state(lowering.code());
  if (emitTo != nullptr && node.emits()) {
    emitInPlace(lowering, pipeline, extent, state, *makeEmitSink(*emitTo));
    return {};
  }
  SinkEmitter emitter(lowering, node);
  Receiver &sink = emitter.makeSink(state, extent.count);
  return emitter.results(emitInPlace(lowering, pipeline, extent, state, sink));
}

/// Whether a sum of integers may pass 2^53, and its loop is plain enough to be run twice if it
/// does.
bool isWorthGuarding(const ir::Version &version, const ir::Node &node) {
  const auto &pipeline = std::get<ir::Pipeline>(node.operation);
  const auto isPlain = [&](const ir::Step &step) {
    return (step.kind == ir::StepKind::Map || step.kind == ir::StepKind::Filter) && step.body &&
           isSpeculatable(version, *step.body);
  };
  return !version.isExact() && ir::onlySumsIntegers(version, pipeline) &&
         !ir::onlyCounts(version, pipeline) && !version[node.results[0]].range &&
         llvm::all_of(pipeline.steps, isPlain) &&
         (pipeline.source.kind == ir::SourceKind::Range ||
          pipeline.source.kind == ir::SourceKind::Codes ||
          pipeline.source.kind == ir::SourceKind::Elements);
}

/// Adds in integers, in any order. Only if a partial sum could have been rounded, adds again in
/// doubles from the left.
std::vector<Lowered> lowerGuardedSums(Lowering &lowering, const ir::Node &node) {
  Code &code = lowering.code();
  const auto &pipeline = std::get<ir::Pipeline>(node.operation);
  const ir::Range terms = pipeline.lastPart().outputRange.value_or(ir::Range());
  const Extent extent = wholeExtent(lowering, pipeline.source);
  const Variable isExact = code.variable("is.exact", code.getFalse());
  std::vector<Variable> sums(node.results.size());
  std::ranges::generate(sums, [&] { return code.variable("sum", code.number(0)); });

  LoopState state(code);
  const auto addUp = [&](FoldReceiver &fold) {
    emitInPlace(lowering, pipeline, extent, state, fold);
    const std::vector<Lowered> results = fold.results();
    for (const auto &[sum, result] : llvm::zip(sums, results))
      sum.set(code, asDouble(code, result));
  };
  const int64_t mostTerms = INT64_MAX / std::max<int64_t>(terms.magnitude(), 1);
  code.ifThen(code.CreateICmpSLE(extent.count, code.integer(mostTerms), "cannot.overflow"),
              "in.integers", [&] {
                const std::unique_ptr<FoldReceiver> fold =
                    makeFold(lowering, state, node, Sums::OnTrial);
                addUp(*fold);
                llvm::Value *largest = fold->magnitude(0);
                for (size_t which = 1; which < sums.size(); ++which)
                  largest = code.larger(largest, fold->magnitude(which));
                isExact.set(code, code.CreateICmpSLE(largest, code.integer(rt::maxExactInteger)));
              });
  code.ifThen(code.CreateNot(isExact.get(code)), "in.doubles",
              [&] { addUp(*makeFold(lowering, state, node)); });

  std::vector<Lowered> results(sums.size());
  std::ranges::transform(sums, results.begin(),
                         [&](Variable sum) { return Lowered::ofDouble(sum.get(code)); });
  return results;
}

} // namespace

std::vector<Lowered> lowerPipeline(Lowering &lowering, const ir::Node &node, Receiver *emitTo) {
  const auto &pipeline = std::get<ir::Pipeline>(node.operation);
  const ir::Source &source = pipeline.source;
  if (pipeline.sink.kind == SinkKind::Print && pipeline.steps.empty() &&
      source.kind == ir::SourceKind::Elements && !source.readsInput) {
    lowering.enter(node.origin);
    abi::printResult(lowering.code(),
                     asObject(lowering.code(), lowering.valueOf(source.subject())));
    return {};
  }
  std::vector<Lowered> results;
  if (pipeline.schedule)
    results = lowerInBatches(lowering, node, *pipeline.schedule);
  else if (isWorthGuarding(lowering.version(), node))
    results = lowerGuardedSums(lowering, node);
  else
    results = lowerInPlace(lowering, node, emitTo);

  // Only a flatmap can make a count pass the limit that the List itself would have met.
  if (ir::onlyCounts(lowering.version(), pipeline) && !neverAddsElements(pipeline.steps)) {
    lowering.enter(pipeline.sink.origin);
    abi::fn::checkedLength(lowering.code(), asDouble(lowering.code(), results[0]));
  }
  return results;
}

} // namespace ltn::lower
