// A loop that visits a large List at scattered positions mostly waits for memory. If the position
// is plain arithmetic on the loop's index, it can also be worked out for a later turn, and that
// element be fetched meanwhile:
//
//     %p = modulo (multiply %i, %i), %n            %q = the same for %i + 16
//     %e = item %list, %p                  ─▶      %e = item %list, (prefetching %p, %list, %q)
#include "codegen/passes/passes.h"
#include "frontend/ir/builder.h"
#include "frontend/ir/effects.h"
#include "frontend/ir/walk.h"

#include <map>

namespace ltn::passes {
namespace {

using namespace ir;

/// Enough turns to cover a miss, if each is short.
constexpr int64_t turnsAhead = 16;
/// Positions that lie closer together stay in the cache anyway.
constexpr int64_t leastScatter = int64_t{1} << 16;

class Prefetcher {
public:
  Prefetcher(Version &version, Block &body, bool elementIsIndex)
      : version_(version), body_(body), elementIsIndex_(elementIsIndex) {
    forEachDefinition(body, [&](ValueId value) { definitions_[value] = std::nullopt; });
    forEachNode(body, [&](const Node &node) {
      if (node.as<Call>() != nullptr && version[node.result()].range && isCheap(version, node) &&
          !effectsOf(version, node).isObservable() && !node.primitive().readsInPlace())
        definitions_[node.result()] = node;
    });
  }

  /// Says whether it added any.
  bool addTo(Block &block) {
    bool hasAdded = false;
    for (Node &node : std::exchange(block.nodes, {})) {
      if (!node.repeats())
        forEachBlock(node, [&](Block &inner) { hasAdded |= addTo(inner); });
      if (node.calls(op::item))
        hasAdded |= prefetchFor(block, node);
      block.nodes.push_back(std::move(node));
    }
    return hasAdded;
  }

private:
  bool prefetchFor(Block &block, Node &item) {
    const ValueId position = item.operands[1];
    Block ahead;
    Builder builder(version_, ahead);
    later_.clear();
    usesIndex_ = scatters_ = false;
    const std::optional<ValueId> later = inLaterTurn(builder, position);
    if (!later || !usesIndex_ || !scatters_)
      return false;
    item.operands[1] = builder.call(op::prefetching, {position, item.operands[0], *later});
    std::ranges::move(ahead.nodes, std::back_inserter(block.nodes));
    version_.remark(item.origin, "prefetched: the element for a later turn is fetched ahead");
    return true;
  }

  std::optional<ValueId> inLaterTurn(Builder &builder, ValueId value) {
    if (const auto known = later_.find(value); known != later_.end())
      return known->second;
    const auto definition = definitions_.find(value);
    if (definition == definitions_.end())
      return value;
    if (value == body_.index() || (value == body_.element() && elementIsIndex_)) {
      usesIndex_ = true;
      const ValueId last = builder.count(version_[value].range.value_or(Range()).high);
      return later_[value] = builder.call(
                 op::lesser, {builder.call(op::add, {value, builder.count(turnsAhead)}), last});
    }
    const std::optional<Node> &node = definition->second;
    // What is assumed of this turn's value need not hold for that one's.
    if (!node || node->calls(op::assumeWithin))
      return node ? inLaterTurn(builder, node->operands[0]) : std::nullopt;
    std::vector<ValueId> operands;
    for (const ValueId operand : node->operands) {
      const std::optional<ValueId> later = inLaterTurn(builder, operand);
      if (!later)
        return std::nullopt;
      operands.push_back(*later);
    }
    // The processor follows an even stride by itself.
    scatters_ |=
        node->calls(op::modulo) && version_[value].range.value_or(Range()).high >= leastScatter;
    const ValueId twin = later_[value] = builder.call(node->primitive(), operands);
    version_[twin].type = version_[value].type;
    return twin;
  }

  Version &version_;
  Block &body_;
  bool elementIsIndex_;
  /// For each value of the body: its call, if that is plain arithmetic.
  std::map<ValueId, std::optional<Node>> definitions_;
  std::map<ValueId, ValueId> later_;
  bool usesIndex_ = false;
  bool scatters_ = false;
};

} // namespace

void prefetchItems(Version &version) {
  if (!version.isExact() || version.isCold)
    return;
  forEachNodeOfVersion(version, [&](Node &node) {
    auto *pipeline = node.as<Pipeline>();
    if (pipeline == nullptr)
      return;
    Part &first =
        pipeline->steps.empty() ? static_cast<Part &>(pipeline->sink) : pipeline->steps[0];
    if (first.body && Prefetcher(version, *first.body, pipeline->source.kind == SourceKind::Range)
                          .addTo(*first.body))
      inferRangesIn(version, *first.body);
  });
}

} // namespace ltn::passes
