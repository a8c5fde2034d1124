// A scan lends its accumulator to its body and to the next step, so a List that it carries is
// always shared, and each change to it is a copy. If only the last one is wanted, a fold can do the
// same work, and its body owns the accumulator:
//
//     … | scan %start BODY | fold (keep the last)        ─▶        … | fold %start BODY
#include "codegen/passes/passes.h"
#include "frontend/ir/library/primitives.h"
#include "frontend/ir/walk.h"

namespace ltn::passes {

using namespace ir;

void ownAccumulators(Version &version) {
  forEachNodeOfVersion(version, [&](Node &node) {
    if (!node.endsIn(SinkKind::Fold))
      return;
    auto &pipeline = std::get<Pipeline>(node.operation);
    const Block &last = pipeline.sink.body.value();
    if (pipeline.steps.empty() || pipeline.steps.back().kind != StepKind::Scan ||
        !last.nodes.empty() || last.yields != std::vector{last.element()})
      return;
    Step &scan = pipeline.steps.back();
    bool updates = false;
    forEachNode(*scan.body, [&](const Node &inner) { updates |= inner.calls(op::set); });
    // Without a start, the first element would skip the body.
    if (!updates || pipeline.sink.operands != scan.operands ||
        version[scan.start()].type.mayBe(Kind::None) ||
        version[scan.body->accumulator()].type != version[node.result()].type)
      return;
    version.remark(scan.origin,
                   "in place: its List is changed without a copy, while nothing else holds it");
    pipeline.sink.origin = scan.origin;
    pipeline.sink.namesIndex = scan.namesIndex;
    pipeline.sink.body = std::move(scan.body);
    pipeline.steps.pop_back();
  });
}

} // namespace ltn::passes
