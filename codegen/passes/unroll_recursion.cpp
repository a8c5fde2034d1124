// In a small recursive function, the calls cost more than the work, and about half of them end at
// once. So its body is inlined into itself once, and each call that is left first tries the paths
// that need only a few instructions and have no effect:
//
//     %r = invoke @fib %n        ─▶        %r = scope ^done
//                                            scope ^slow
//                                              if (isLess %n, 2) then exit ^done %n else exit ^slow
//                                            yield (invoke @fib %n)
#include "codegen/passes/passes.h"
#include "frontend/ir/copies.h"
#include "frontend/ir/effects.h"
#include "frontend/ir/walk.h"

namespace ltn::passes {
namespace {

using namespace ir;

constexpr size_t largestUnrolled = 60;
constexpr size_t longestBaseCase = 12;

/// Cuts every path through a body at its first node that is not quick, with an exit from the scope
/// around that body.
class PathCutter {
public:
  explicit PathCutter(const Version &version) : version_(version) {}

  /// Says whether the block's end is still reached.
  bool cut(Block &block) {
    for (size_t index = 0; index < block.nodes.size(); ++index) {
      Node &node = block.nodes[index];
      if (const auto *exit = node.as<Exit>()) {
        isLeft_[isLeft_.size() - 1 - exit->depth] = true;
        return false;
      }
      const bool hasBlocks = node.as<If>() != nullptr || node.as<Scope>() != nullptr;
      if (hasBlocks ? completes(node) : isQuick(node))
        continue;
      const Origin origin = node.origin;
      node.results.clear();
      // Its blocks matter only if they may lead out of it.
      block.nodes.resize(hasBlocks && std::ranges::count(isLeft_, true) > 0 ? index + 1 : index);
      block.nodes.push_back({Exit{isLeft_.size()}, origin});
      block.yields.clear();
      return false;
    }
    return true;
  }

private:
  bool isQuick(const Node &node) const {
    return node.as<Call>() != nullptr && isCheap(version_, node) &&
           effectsOf(version_, node) == Effects();
  }

  bool completes(Node &node) {
    if (node.isLabelled())
      isLeft_.push_back(false);
    bool isReached = false;
    forEachBlock(node, [&](Block &inner) { isReached = cut(inner) || isReached; });
    if (node.isLabelled()) {
      isReached = isReached || isLeft_.back();
      isLeft_.pop_back();
    }
    return isReached;
  }

  const Version &version_;
  /// For each scope that is open, whether an exit from it has been met.
  std::vector<bool> isLeft_;
};

/// A copy of `body` that works on the operands of `call`.
Block instanceFor(Version &version, const Block &body, const Node &call) {
  Block copy = copyWithNewValues(version, body);
  bindParameters(copy, call.operands);
  return copy;
}

void replaceCalls(Block &block, const auto &isWanted, const auto &replacement) {
  for (Node &node : block.nodes) {
    forEachBlock(node, [&](Block &inner) { replaceCalls(inner, isWanted, replacement); });
    if (isWanted(node))
      node = {Scope{replacement(node)}, node.origin, {}, node.results};
  }
}

void unroll(Version &version, size_t number) {
  const Block original = version.functions[number].body;
  // With narrower types, a switch in the copy could have an arm that no value takes.
  const auto isOwnCall = [&](const Node &node) {
    const auto typeOf = [&](ValueId value) { return version[value].type; };
    return node.as<Invoke>() != nullptr && node.as<Invoke>()->function == number &&
           std::ranges::equal(node.operands, original.parameters, {}, typeOf, typeOf);
  };
  size_t calls = 0;
  bool suits = !original.diverges();
  forEachNode(original, [&](const Node &node) {
    calls += size_t{isOwnCall(node)};
    suits =
        suits && !node.repeats() && (node.as<Invoke>() == nullptr || !node.as<Invoke>()->isTail);
  });
  if (!suits || calls == 0)
    return;

  Block &body = version.functions[number].body;
  if ((calls + 1) * sizeOf(original) <= largestUnrolled)
    replaceCalls(body, isOwnCall,
                 [&](const Node &call) { return instanceFor(version, original, call); });

  Block quick = original;
  if (!PathCutter(version).cut(quick) || sizeOf(quick) > longestBaseCase)
    return;
  replaceCalls(body, isOwnCall, [&](Node call) {
    Block tried = instanceFor(version, quick, call);
    tried.nodes.push_back({Exit{1}, call.origin, std::exchange(tried.yields, {})});
    Block both;
    both.nodes.push_back({Scope{std::move(tried)}, call.origin});
    for (ValueId &result : call.results)
      result = version.addValue(version[result].type);
    both.yields = call.results;
    both.nodes.push_back(std::move(call));
    return both;
  });
}

} // namespace

void unrollRecursion(Version &version) {
  for (size_t number = 0; !version.isCold && number < version.functions.size(); ++number)
    unroll(version, number);
}

} // namespace ltn::passes
