#include "frontend/ir/dead_code.h"

#include "frontend/ir/effects.h"
#include "frontend/ir/walk.h"

namespace ltn::ir {
namespace {

/// Walks backward, so that every use of a value is seen before its definition.
class Sweeper {
public:
  Sweeper(Version &version, DeadCode what) : version_(version), what_(what) {}

  void sweep(Block &block) {
    for (const ValueId yielded : block.yields)
      isUsed_[yielded] = true;
    std::vector<Node> kept;
    for (auto node = block.nodes.rbegin(); node != block.nodes.rend(); ++node) {
      if (!isNeeded(*node))
        continue;
      if (node->as<Switch>() != nullptr || node->as<Guard>() != nullptr ||
          node->as<If>() != nullptr)
        dropUnusedResults(*node);
      forEachBlock(*node, [&](Block &inner) { sweep(inner); });
      forEachOperand(*node, [&](ValueId operand) { isUsed_[operand] = true; });
      kept.push_back(std::move(*node));
    }
    std::ranges::reverse(kept);
    block.nodes = std::move(kept);
  }

private:
  bool isNeeded(const Node &node) {
    const auto *pipeline = node.as<Pipeline>();
    if (pipeline == nullptr && effectsOf(version_, node).cautions)
      return true;
    return std::ranges::any_of(node.results, [&](ValueId result) { return isUsed_[result]; }) ||
           (pipeline != nullptr && (what_ == DeadCode::Plumbing || node.results.empty())) ||
           effectsOf(version_, node).isObservable();
  }

  void dropUnusedResults(Node &node) {
    for (size_t index = node.results.size(); index-- > 0;) {
      if (isUsed_[node.results[index]])
        continue;
      const auto eraseFrom = [&](std::vector<ValueId> &values) {
        if (!values.empty())
          values.erase(values.begin() + static_cast<ptrdiff_t>(index));
      };
      eraseFrom(node.results);
      forEachBlock(node, [&](Block &block) { eraseFrom(block.yields); });
    }
  }

  Version &version_;
  DeadCode what_;
  ValueMap<bool> isUsed_;
};

} // namespace

void removeDeadCode(Version &version, DeadCode what) {
  forEachRoot(version, [&](Block &root) { Sweeper(version, what).sweep(root); });
}

} // namespace ltn::ir
