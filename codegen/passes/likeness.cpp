#include "codegen/passes/likeness.h"

#include "frontend/ir/effects.h"
#include "runtime/value/compare.h"

#include <map>
#include <ranges>

namespace ltn::passes {

using namespace ir;

namespace {

/// Compares two nodes, and pairs off the values that they define.
class NodeComparison {
public:
  NodeComparison(const Version &version, Likeness &known) : version_(version), known_(known) {}

  bool areAlike(const Node &one, const Node &other) {
    if (!areAlike(one.operands, other.operands))
      return false;
    const auto *first = one.as<Pipeline>();
    const auto *second = other.as<Pipeline>();
    const bool doTheSame = first != nullptr && second != nullptr
                               ? areAlike(*first, *second)
                               : one.as<Call>() != nullptr && other.calls(one.primitive());
    return doTheSame && pairOff(one.results, other.results);
  }

private:
  using ValueIds = std::vector<ValueId>;

  bool pairOff(const ValueIds &ones, const ValueIds &others) {
    return std::ranges::equal(ones, others, [&](ValueId one, ValueId other) {
      partners_[one] = other;
      return version_[one].type == version_[other].type;
    });
  }

  bool areAlike(const ValueIds &ones, const ValueIds &others) {
    return std::ranges::equal(ones, others, [&](ValueId one, ValueId other) {
      const std::optional<rt::Owned> &left = version_[one].constant;
      const std::optional<rt::Owned> &right = version_[other].constant;
      if (left && right)
        return version_[one].type == version_[other].type && rt::depthOf(*left) == 0 &&
               rt::areEqual(*left, *right);
      return partners_.contains(one) ? partners_.at(one) == other
                                     : known_.originalOf(one) == known_.originalOf(other);
    });
  }

  bool areAlike(const Block &one, const Block &other) {
    return pairOff(one.parameters, other.parameters) &&
           std::ranges::equal(
               one.nodes, other.nodes,
               [&](const Node &left, const Node &right) { return areAlike(left, right); }) &&
           areAlike(one.yields, other.yields);
  }

  bool areAlike(const Part &one, const Part &other) {
    return !one.update && areAlike(one.operands, other.operands) &&
           (!one.body || areAlike(*one.body, other.body.value()));
  }

  bool areAlike(const Pipeline &one, const Pipeline &other) {
    const auto stepsAreAlike = [&](const Step &left, const Step &right) {
      return nameOf(left) == nameOf(right) && areAlike(left, right);
    };
    return nameOf(one.source) == nameOf(other.source) && nameOf(one.sink) == nameOf(other.sink) &&
           areAlike(one.source, other.source) &&
           std::ranges::equal(one.steps, other.steps, stepsAreAlike) &&
           areAlike(one.sink, other.sink);
  }

  const Version &version_;
  Likeness &known_;
  std::map<ValueId, ValueId> partners_;
};

} // namespace

Likeness::Likeness(const Version &version) : version_(version) {
  forEachRoot(version, [&](const Block &root) { visit(root); });
}

void Likeness::visit(const Block &block) {
  // Only so many are looked back at, which keeps the time linear.
  constexpr size_t mostCompared = 32;
  std::vector<const Node *> earlier;
  for (const Node &node : block.nodes) {
    const auto isAlike = [&](const Node *other) {
      return NodeComparison(version_, *this).areAlike(node, *other);
    };
    const Effects effects = effectsOf(version_, node);
    if (node.results.size() == 1 && !effects.hasState()) {
      const auto recent = std::span(earlier).last(std::min(earlier.size(), mostCompared));
      if (const auto found = std::ranges::find_if(recent, isAlike); found != recent.end())
        originals_[node.result()] = (*found)->result();
      else
        earlier.push_back(&node);
    }
    forEachBlock(node, [&](const Block &inner) { visit(inner); });
  }
}

} // namespace ltn::passes
