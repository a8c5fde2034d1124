// LLVM does the same arithmetic only once, but not the same loop, or a call that makes a Text:
//
//     %a = sum (digits %v)                        %a = sum (digits %v)
//     %b = sum (digits %v)              ─▶        multiply %a, %a
//     multiply %a, %b
//
// Lists are not shared, since one that is used twice must be built.
#include "codegen/passes/likeness.h"
#include "codegen/passes/passes.h"
#include "codegen/passes/producers.h"
#include "frontend/ir/effects.h"
#include "frontend/ir/library/primitives.h"

#include <ranges>

namespace ltn::passes {

using namespace ir;

namespace {

bool isWorthSharing(const Version &version, const Node &node) {
  // `compare-codes` does better with these if each has one use.
  return !version[node.result()].type.mayBe(Kind::List) && !isCheap(version, node) &&
         !node.calls(op::firstCharacter) && !node.calls(op::lastCharacter) &&
         !node.calls(op::characterCount);
}

/// A repeat that nothing uses can go even if it may fail, as its original would have.
void dropUnusedRepeats(Uses &uses, Likeness &likeness, Block &block) {
  std::vector<Node> kept;
  for (auto node = block.nodes.rbegin(); node != block.nodes.rend(); ++node) {
    if (node->results.size() == 1 && uses.count[node->result()] == 0 &&
        likeness.originalOf(node->result()) != node->result()) {
      forEachUse(*node, [&](ValueId used) { --uses.count[used]; });
      continue;
    }
    forEachBlock(*node, [&](Block &inner) { dropUnusedRepeats(uses, likeness, inner); });
    kept.push_back(std::move(*node));
  }
  block.nodes.assign(std::move_iterator(kept.rbegin()), std::move_iterator(kept.rend()));
}

} // namespace

void shareRepeats(Version &version) {
  Likeness likeness(version);
  Substitution shared;
  forEachNodeOfVersion(version, [&](const Node &node) {
    if (node.results.size() != 1 || likeness.originalOf(node.result()) == node.result() ||
        !isWorthSharing(version, node))
      return;
    shared.replace(node.result(), likeness.originalOf(node.result()));
    version.remark(node.origin, "shared: the same was computed before");
  });
  forEachRoot(version, [&](Block &root) {
    forEachUseInBlock(root, [&](ValueId &use) { shared.apply(use); });
  });
  Uses uses(version);
  forEachRoot(version, [&](Block &root) { dropUnusedRepeats(uses, likeness, root); });
}

} // namespace ltn::passes
