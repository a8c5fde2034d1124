// Short programs say a thing by way of a List that they hardly need. This says it directly:
//
//     first (reverse L)  ─▶  last L                 length (distinct L)  ─▶  distinctLength L
//     first (sort L)     ─▶  minimum L              isEqual L, (sort L)  ─▶  isSorted L
//
// It also has a step work on its keys alone, if its results are only counted. What is no longer
// used is left for `remove-dead-code`.
#include "codegen/passes/call_replacement.h"
#include "codegen/passes/likeness.h"
#include "codegen/passes/list_sizes.h"
#include "codegen/passes/passes.h"
#include "codegen/passes/producers.h"
#include "frontend/ir/library/primitives.h"

#include <map>

namespace ltn::passes {

using namespace ir;

namespace {

struct ListFacts {
  Uses uses;
  ListSizes sizes;
  Likeness likeness;
  Substitution replaced = {};
};

/// Rebuilds one block.
class ListSimplifier {
public:
  ListSimplifier(ListFacts &facts, Block &block)
      : facts_(facts), version_(facts.uses.version), block_(block), builder_(version_, block) {}

  void run() && {
    const auto enter = [&](Node &node) {
      forEachBlock(node, [&](Block &inner) { ListSimplifier(facts_, inner).run(); });
      takePrefixesInBody(node);
    };
    appendReplacingCalls(builder_, std::exchange(block_.nodes, {}), facts_.replaced,
                         "simplified: it needs no List made for it", enter,
                         [&](const Node &call) { return simplified(call); });
  }

private:
  /// If `node` collects what one step makes of the elements of a List.
  static Step *onlyStepOf(Node &node) {
    if (!node.endsIn(SinkKind::Collect))
      return nullptr;
    auto &pipeline = std::get<Pipeline>(node.operation);
    return pipeline.source.kind == SourceKind::Elements && pipeline.steps.size() == 1
               ? pipeline.steps.data()
               : nullptr;
  }

  /// If that is in this block, and has no other use. It lasts until a node is appended.
  Node *makerOf(ValueId list) {
    for (; noted_ < block_.nodes.size(); ++noted_) {
      for (const ValueId result : block_.nodes[noted_].results)
        positions_[result] = noted_;
    }
    return positions_.contains(list) && facts_.uses.count[list] == 1
               ? &block_.nodes[positions_.at(list)]
               : nullptr;
  }

  std::optional<ValueId> operandOf(const Primitive &primitive, ValueId list) {
    const Node *maker = makerOf(list);
    return maker != nullptr && maker->calls(primitive) ? std::optional(maker->operands[0])
                                                       : std::nullopt;
  }

  /// Has a map over the prefixes of a List go through the List itself. Hoisting then sees what its
  /// elements are.
  void takePrefixesInBody(Node &node) {
    Step *step = onlyStepOf(node);
    if (step == nullptr || step->kind != StepKind::Map)
      return;
    Source &source = std::get<Pipeline>(node.operation).source;
    const std::optional<ValueId> list = operandOf(op::prefixes, source.subject());
    if (!list || version_[source.subject()].type.isBottomless())
      return;
    source.operands = {*list};
    source.output = version_[*list].type.element();
    Block &body = step->body.value();
    const ValueId prefix = std::exchange(body.parameters[0], version_.addValue(source.output, "v"));
    std::vector<Node> work = std::exchange(body.nodes, {});
    Builder builder(version_, body);
    builder.setOrigin(source.origin);
    builder.call(op::take, {*list, builder.call(op::add, {body.index(), builder.count(1)})});
    body.nodes.back().results = {prefix};
    std::ranges::move(work, std::back_inserter(body.nodes));
  }

  /// Whether equal elements are alike in every way, so that their order does not show.
  bool hidesTies(ValueId list) const {
    const Type element = version_[list].type.element();
    return element.is(Kind::Float) || element.is(Kind::Integer) || element.is(Kind::Text);
  }

  std::optional<ValueId> simplified(const Node &call) {
    if (call.calls(op::first) || call.calls(op::last))
      return endOf(call.operands[0], call.calls(op::first));
    if (call.calls(op::length))
      return lengthOf(call.operands[0]);
    if (!call.calls(op::isEqual) && !call.calls(op::isUnequal))
      return std::nullopt;
    std::optional<ValueId> isSorted = orderTest(call.operands[0], call.operands[1]);
    if (!isSorted)
      isSorted = orderTest(call.operands[1], call.operands[0]);
    if (isSorted && call.calls(op::isUnequal))
      return builder_.isFalse(*isSorted);
    return isSorted;
  }

  std::optional<ValueId> endOf(ValueId list, bool isFirst) {
    if (const std::optional<ValueId> text = operandOf(op::codePoints, list))
      return builder_.call(isFirst ? op::firstCode : op::lastCode, {*text});
    const std::optional<ValueId> reversed = operandOf(op::reverse, list);
    const bool takesFirst = isFirst != reversed.has_value();
    if (const std::optional<ValueId> unsorted = operandOf(op::sort, reversed.value_or(list));
        unsorted && hidesTies(*unsorted))
      return builder_.call(takesFirst ? op::minimum : op::maximum, {*unsorted});
    return reversed ? std::optional(builder_.call(takesFirst ? op::first : op::last, {*reversed}))
                    : std::nullopt;
  }

  /// If `other` is `list` sorted, either way.
  std::optional<ValueId> orderTest(ValueId list, ValueId other) {
    const std::optional<ValueId> reversed = operandOf(op::reverse, other);
    const std::optional<ValueId> unsorted = operandOf(op::sort, reversed.value_or(other));
    if (!unsorted || facts_.likeness.originalOf(*unsorted) != facts_.likeness.originalOf(list))
      return std::nullopt;
    // The one that is left over must be a repeat, or it could not go if it may fail.
    const ValueId tested = facts_.likeness.originalOf(list) == *unsorted ? *unsorted : list;
    return builder_.call(op::isSorted, {reversed ? builder_.call(op::reverse, {tested}) : tested});
  }

  std::optional<ValueId> lengthOf(ValueId list) {
    if (const std::optional<ValueId> all = operandOf(op::distinct, list))
      return facts_.sizes.isShort(*all) ? builder_.call(op::distinctLength, {*all})
                                        : countAsGroups(*all);
    Node *maker = makerOf(list);
    Step *step = maker != nullptr ? onlyStepOf(*maker) : nullptr;
    if (step == nullptr || !step->body || step->body->diverges())
      return std::nullopt;
    if (step->onlyMatchesKeys() && facts_.sizes.isShort(list)) {
      collectKeys(*step, list);
      return builder_.call(op::distinctLength, {list});
    }
    if (step->onlyMatchesKeys() && step->yieldsElement()) {
      collectKeys(*step, list);
      return builder_.call(op::length, {builder_.call(op::distinct, {list})});
    }
    if (!step->isContest() || step->yieldsElement() || !mayBeObject(step->output))
      return std::nullopt;

    const rt::Regrouping contest = step->regrouping;
    collectKeys(*step, list);
    Pipeline ofKeys = builder_.from(SourceKind::Elements, {list});
    builder_.addStep(ofKeys, StepKind::Regroup, [](ValueId key, ValueId) { return key; })
        .regrouping = contest;
    return builder_.call(op::length, {builder_.collect(std::move(ofKeys))});
  }

  /// For the tuples that a map makes: as keys they can be packed, and are not kept.
  std::optional<ValueId> countAsGroups(ValueId tuples) {
    Node *maker = makerOf(tuples);
    Step *step = maker != nullptr ? onlyStepOf(*maker) : nullptr;
    if (step == nullptr || step->kind != StepKind::Map || step->body.value().nodes.empty())
      return std::nullopt;
    const Type groups = Type::listOf(std::get<Pipeline>(maker->operation).source.output);
    const Node &last = step->body->nodes.back();
    if ((!last.calls(op::pair) && !last.calls(op::append)) || step->body->yields != last.results ||
        groups.isBottomless())
      return std::nullopt;
    step->kind = StepKind::Regroup;
    step->regrouping = rt::Regrouping::GroupBy;
    step->output = groups;
    version_[tuples].type = Type::listOf(groups);
    return builder_.call(op::length, {tuples});
  }

  void collectKeys(Step &step, ValueId list) {
    step.kind = StepKind::Map;
    step.regrouping = {};
    step.output = version_[step.body.value().yields[0]].type;
    version_[list].type = Type::listOf(step.output);
  }

  ListFacts &facts_;
  Version &version_;
  Block &block_;
  Builder builder_;
  /// Of the results of the first `noted_` nodes.
  std::map<ValueId, size_t> positions_;
  size_t noted_ = 0;
};

} // namespace

void simplifyLists(Version &version) {
  ListFacts facts{Uses(version), ListSizes(version), Likeness(version)};
  forEachRoot(version, [&](Block &root) { ListSimplifier(facts, root).run(); });
}

} // namespace ltn::passes
