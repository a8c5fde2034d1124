// Sorting a List only to take its first or last few elements needs neither the List nor the sort:
//
//     %keys = elements %list | map key | collect         %few = elements %list
//     %sorted = sortBy %list, %keys               ─▶       | leastby 10 key | collect
//     %few = take %sorted, 10
//
// For a group, a fold does that, so that it can be done as the group gathers. For one element of a
// short List or a group, it is a contest. Otherwise a short List is best sorted whole.
#include "codegen/passes/list_sizes.h"
#include "codegen/passes/passes.h"
#include "codegen/passes/producers.h"
#include "codegen/passes/rankings.h"
#include "frontend/ir/library/primitives.h"

#include <map>

namespace ltn::passes {
namespace {

using namespace ir;

/// Past this, the radix sort of the whole is quicker than keeping the best so far.
constexpr double mostSelected = 10'000;
/// A fold copies those that it keeps whenever another joins them.
constexpr int64_t mostFolded = 16;

/// How many elements of its first operand `node` can depend on: from the front, or if that is
/// negative from the back.
std::optional<int64_t> lengthNeededBy(const Version &version, const Node &node) {
  if (node.calls(op::first) || node.calls(op::last))
    return node.calls(op::first) ? 1 : -1;
  if (!node.calls(op::take) && !node.calls(op::at))
    return std::nullopt;
  const double operand = std::trunc(version.constantNumber(node.operands[1]).value_or(NAN));
  const double count = node.calls(op::at) && operand >= 0 ? operand + 1 : operand;
  return count != 0 && std::fabs(count) <= mostSelected ? std::optional(static_cast<int64_t>(count))
                                                        : std::nullopt;
}

/// Rebuilds one block.
class Selector {
public:
  Selector(Uses &uses, ListSizes &sizes, Block &block)
      : uses_(uses), sizes_(sizes), version_(uses.version), block_(block),
        builder_(version_, block) {}

  void run() && {
    for (Node &node : std::exchange(block_.nodes, {})) {
      forEachBlock(node, [&](Block &inner) { Selector(uses_, sizes_, inner).run(); });
      if (const std::optional<int64_t> length = lengthNeededBy(version_, node))
        selectFor(node, *length);
      if (node.results.size() == 1 && uses_.count[node.result()] == 1)
        makers_[node.result()] = block_.nodes.size();
      block_.nodes.push_back(std::move(node));
    }
  }

private:
  /// It lasts until a node is appended.
  Node *makerOf(ValueId list) {
    return makers_.contains(list) ? &block_.nodes[makers_.at(list)] : nullptr;
  }

  void selectFor(Node &reader, int64_t length) {
    const Node *reversal = makerOf(reader.operands[0]);
    const bool isReversed = reversal != nullptr && reversal->calls(op::reverse);
    Node *sort = makerOf((isReversed ? *reversal : reader).operands[0]);
    length = isReversed ? -length : length;
    if (sort != nullptr && sort->calls(op::tally) && length > 0) {
      sort->operation = Call{&op::commonest};
      sort->operands.push_back(version_.addCount(length));
      version_.remark(sort->origin, "not sorted whole: only the commonest are kept");
    }
    if (sort == nullptr || (!sort->calls(op::sort) && !sort->calls(op::sortBy)))
      return;
    const ValueId list = sort->operands[0];
    const bool takesEnd = !isReversed && (reader.calls(op::first) || reader.calls(op::last));
    if (version_[list].type.element().isImpossible() ||
        (sizes_.isShort(list) && (!takesEnd || sort->calls(op::sort))))
      return;
    builder_.setOrigin(sort->origin);
    Node *keys = keysOf(*sort);
    if (keys == nullptr)
      return;

    version_.remark(builder_.origin(),
                    length > 0 ? "not sorted whole: only its first few elements are kept"
                               : "not sorted whole: only its last few elements are kept");
    // The sort, and any reversal, are then dead.
    const auto [few, areReversed] = selectBy(*keys, length, takesEnd);
    reader.operands[0] = isReversed != areReversed ? builder_.call(op::reverse, {few}) : few;
  }

  /// The node that only maps the sorted List to its keys. For a plain sort, it makes one.
  Node *keysOf(const Node &sort) {
    const ValueId list = sort.operands[0];
    if (sort.calls(op::sort)) {
      Pipeline own = builder_.from(SourceKind::Elements, {list});
      builder_.addStep(own, StepKind::Map, [](ValueId element, ValueId) { return element; });
      builder_.collect(std::move(own));
      return &block_.nodes.back();
    }
    Node *keys = makerOf(sort.operands[1]);
    if (keys == nullptr || !keys->endsIn(SinkKind::Collect))
      return nullptr;
    const auto &[source, steps, sink, schedule] = std::get<Pipeline>(keys->operation);
    const bool onlyMaps = source.kind == SourceKind::Elements && source.subject() == list &&
                          steps.size() == 1 && steps[0].kind == StepKind::Map;
    return onlyMaps ? keys : nullptr;
  }

  /// Has the node give the elements that are needed, and says whether those are in reverse.
  std::pair<ValueId, bool> selectBy(Node &keys, int64_t length, bool takesEnd) {
    using enum rt::Regrouping;
    auto &[source, steps, sink, schedule] = std::get<Pipeline>(keys.operation);
    Step &step = steps[0];
    const ListSize size = sizes_.of(source.subject());
    const bool isContest = takesEnd && size != ListSize::Unknown;
    if (!isContest && size == ListSize::Group && std::abs(length) <= mostFolded &&
        (step.output.is(Kind::Float) || step.output.is(Kind::Text)) &&
        !step.body.value().diverges()) {
      foldRanking(builder_, keys, length);
      return {keys.results[0], length < 0};
    }
    step.kind = StepKind::Regroup;
    step.output = source.output;
    if (isContest) {
      step.regrouping = length > 0 ? MinBy : MaxBy;
    } else {
      step.regrouping = length > 0 ? LeastBy : GreatestBy;
      step.operands = {version_.addCount(std::abs(length))};
    }
    version_[keys.result()].type = Type::listOf(step.output);
    return {keys.result(), false};
  }

  Uses &uses_;
  ListSizes &sizes_;
  Version &version_;
  Block &block_;
  Builder builder_;
  /// The positions of the nodes whose one result has one use.
  std::map<ValueId, size_t> makers_;
};

} // namespace

void selectLeast(Version &version) {
  Uses uses(version);
  ListSizes sizes(version);
  forEachRoot(version, [&](Block &root) { Selector(uses, sizes, root).run(); });
}

} // namespace ltn::passes
