#include "codegen/lower/pipelines.h"

#include "codegen/abi.h"
#include "codegen/lower/batches.h"
#include "codegen/lower/ending.h"
#include "codegen/lower/sources.h"
#include "codegen/lower/steps.h"

namespace ltn::lower {
namespace {

using ir::SinkKind;

/// Lowers a pipeline as a loop right where it stands.
std::optional<Lowered> lowerInPlace(Lowering &lowering, const ir::Node &node, Receiver *emitTo) {
  const auto &pipeline = std::get<ir::Pipeline>(node.operation);
  const Extent extent = wholeExtent(lowering, pipeline.source);
  LoopState state(lowering.code());
  Ending ending(lowering, node);
  const SinkPointer sink = emitTo != nullptr && node.emits() ? makeEmitSink(*emitTo)
                                                             : ending.makeSink(state, extent.count);
  const StepChain chain(lowering, state, pipeline.steps, givesIndex(pipeline.source), *sink);

  lowering.moveTo(loopOrigin(pipeline));
  emitLoop(lowering, pipeline.source, extent, chain.first(), loopName(pipeline));
  chain.first().finish();
  return ending.result(sink->result(), chain.resultStands());
}

} // namespace

std::optional<Lowered> lowerPipeline(Lowering &lowering, const ir::Node &node, Receiver *emitTo) {
  const auto &pipeline = std::get<ir::Pipeline>(node.operation);
  const ir::Source &source = pipeline.source;
  if (pipeline.sink.kind == SinkKind::Print && pipeline.steps.empty() &&
      source.kind == ir::SourceKind::Elements && !source.readsInput) {
    lowering.enter(node.origin);
    abi::printResult(lowering.code(),
                     asObject(lowering.code(), lowering.valueOf(source.operands[0])));
    return std::nullopt;
  }
  return pipeline.schedule ? lowerInBatches(lowering, node, *pipeline.schedule)
                           : lowerInPlace(lowering, node, emitTo);
}

} // namespace ltn::lower
