// A Text that is put together from a few parts is better written once than copied for each:
//
//     %start = cat %name, "="
//     %whole = cat %start, %count        ─▶        %whole = catOfThree %name, "=", %count
#include "codegen/passes/passes.h"
#include "codegen/passes/producers.h"

namespace ltn::passes {
namespace {

using namespace ir;

void chainIn(Uses &uses, Block &block) {
  constexpr std::array byLength = {&op::cat, &op::catOfThree, &op::catOfFour};
  // Of the Texts that have one use.
  std::map<ValueId, const Node *> makers;
  for (Node &node : block.nodes) {
    forEachBlock(node, [&](Block &inner) { chainIn(uses, inner); });
    if (!node.calls(op::cat))
      continue;
    std::vector<ValueId> parts;
    for (const ValueId operand : node.operands) {
      const std::vector own =
          makers.contains(operand) ? makers.at(operand)->operands : std::vector{operand};
      parts.insert(parts.end(), own.begin(), own.end());
    }
    if (parts.size() - 2 < byLength.size()) {
      node.operation = Call{byLength[parts.size() - 2]};
      node.operands = std::move(parts);
    }
    if (uses.count[node.result()] == 1)
      makers[node.result()] = &node;
  }
}

} // namespace

void chainCats(Version &version) {
  Uses uses(version);
  forEachRoot(version, [&](Block &root) { chainIn(uses, root); });
}

} // namespace ltn::passes
