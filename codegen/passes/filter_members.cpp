// Keeping or dropping the members of another List is a filter, and as one it can fuse, and have the
// other List hashed once for all turns of a loop around it:
//
//     %kept = intersect %list, %other
//       ─▶  %kept = elements %list | filter (contains v, %other) | collect
#include "codegen/passes/passes.h"
#include "frontend/ir/builder.h"
#include "frontend/ir/walk.h"

namespace ltn::passes {

using namespace ir;

void filterMembers(Version &version) {
  forEachNodeOfVersion(version, [&](Node &node) {
    if ((!node.calls(op::intersect) && !node.calls(op::without)) ||
        version[node.operands[0]].type.element().isImpossible())
      return;
    Block made;
    Builder builder(version, made);
    builder.setOrigin(node.origin);
    Pipeline pipeline = builder.from(SourceKind::Elements, {node.operands[0]});
    builder.addStep(pipeline, StepKind::Filter, [&](ValueId element, ValueId) {
      const ValueId isMember = builder.call(op::contains, {element, node.operands[1]});
      return node.calls(op::intersect) ? isMember : builder.isFalse(isMember);
    });
    builder.collect(std::move(pipeline));
    node = {std::move(made.nodes[0].operation), node.origin, {}, node.results};
  });
}

} // namespace ltn::passes
