// Pairs, runs and whole windows have a length that is known. Taking an element of one then needs no
// check, and so cannot fail, which lets its loop do without branches and print as it goes:
//
//     windows 3, 1 | map (last v)        ─▶        windows 3, 1 | map (item v, 2)
#include "codegen/passes/passes.h"
#include "codegen/passes/tuples.h"
#include "frontend/ir/library/primitives.h"
#include "frontend/ir/walk.h"

namespace ltn::passes {
namespace {

using namespace ir;

void indexDirectly(Version &version, Block &body, double length) {
  forEachNode(body, [&](Node &node) {
    const std::optional<int64_t> position = positionTakenBy(version, node, length);
    if (!position || node.operands[0] != body.element())
      return;
    node.operation = Call{&op::item};
    node.operands = {body.element(), version.addCount(*position)};
  });
}

} // namespace

void indexTuples(Version &version) {
  forEachNodeOfVersion(version, [&](Node &node) {
    auto *pipeline = node.as<Pipeline>();
    if (pipeline == nullptr)
      return;
    KnownLength length =
        pipeline->source.kind == SourceKind::Windows
            ? lengthOfWindows(version, std::span(pipeline->source.operands).subspan(1))
            : std::nullopt;
    for (Step &step : pipeline->steps) {
      if (length && step.body)
        indexDirectly(version, *step.body, *length);
      length = lengthAfter(version, step, length);
    }
  });
}

} // namespace ltn::passes
