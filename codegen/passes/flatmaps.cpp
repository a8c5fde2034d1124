#include "codegen/passes/flatmaps.h"

#include "codegen/passes/fusion_rules.h"

namespace ltn::passes {
namespace {

using namespace ir;

void emitYield(Uses &uses, Block &body, bool areKept) {
  Builder builder(uses.version, body);
  Producers producers(uses, builder);
  const std::optional<size_t> position = producers.find(body.yields[0]);
  if (!position)
    return;
  const Node &producer = producers.at(*position);
  // Elements that go straight into a List are better made by a function that knows their number.
  const bool expandsCall = !areKept || producer.calls(op::words) || producer.calls(op::split);
  if (const auto *existing = producer.as<Pipeline>();
      existing != nullptr ? !canEmit(uses.version, *existing) : !expandsCall)
    return;

  const Origin origin = producer.origin;
  Pipeline pipeline = producers.take(*position);
  pipeline.sink = {{.origin = origin}, SinkKind::Emit};
  body.nodes.push_back({.operation = std::move(pipeline), .origin = origin});
  body.yields.clear();
  std::move(producers).finish();
}

} // namespace

void emitFromFlatMaps(Uses &uses, Pipeline &pipeline) {
  const bool keepsElements =
      pipeline.sink.kind == SinkKind::Collect || pipeline.sink.kind == SinkKind::Print;
  for (Step &step : pipeline.steps) {
    if (step.kind == StepKind::FlatMap && step.body && !step.body->yields.empty())
      emitYield(uses, *step.body, keepsElements && &step == &pipeline.steps.back());
  }
}

} // namespace ltn::passes
