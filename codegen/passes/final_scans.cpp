#include "codegen/passes/final_scans.h"

namespace ltn::passes {

using namespace ir;

Step *finalScanOf(const Version &version, Node &node) {
  if (!node.endsIn(SinkKind::Fold))
    return nullptr;
  auto &pipeline = std::get<Pipeline>(node.operation);
  const Block &last = pipeline.sink.body.value();
  if (pipeline.steps.empty() || pipeline.steps.back().kind != StepKind::Scan ||
      !last.nodes.empty() || last.yields != std::vector{last.element()})
    return nullptr;
  Step &scan = pipeline.steps.back();
  const bool carriesResult = pipeline.sink.operands == scan.operands &&
                             version[scan.body.value().accumulator()].type ==
                                 version[node.result()].type.without(Kind::None);
  return carriesResult ? &scan : nullptr;
}

void foldWithFinalScan(Pipeline &pipeline) {
  Step &scan = pipeline.steps.back();
  pipeline.sink.origin = scan.origin;
  pipeline.sink.namesIndex = scan.namesIndex;
  pipeline.sink.body = std::move(scan.body);
  pipeline.steps.pop_back();
}

} // namespace ltn::passes
