// Turns grouping whose groups are only reduced into a hash aggregation, which keeps no elements.
// The loops over a group move into the grouping step, which runs one turn of each for every
// element. A group then is just a List of their results:
//
//     groupby key                              aggregate key
//     map (%group)                      ─▶       update (%v, %sum)  yield (add %sum, %v)
//       %total = elements %group | fold add    map (%group)
//                                                %total = item %group, 1
#include "codegen/passes/group_uses.h"
#include "codegen/passes/passes.h"
#include "frontend/ir/builder.h"
#include "frontend/ir/effects.h"
#include "frontend/ir/library/expansions.h"
#include "frontend/ir/library/primitives.h"
#include "frontend/ir/walk.h"
#include "runtime/value/text.h"

#include <map>

namespace ltn::passes {
namespace {

using namespace ir;

class Aggregation {
public:
  Aggregation(Version &version, const Part &feeder, const GroupUses &uses)
      : version_(version), uses_(uses), builder_(version, update_) {
    update_ = builder_.bodyAfter(feeder);
  }

  /// Replaces each reduction of a group, at any depth of `block`, by a read of its results.
  void takeReductionsFrom(Block &block) {
    Builder reader(version_, block);
    for (Node &node : std::exchange(block.nodes, {})) {
      const std::optional<ValueId> group = reducedBy(version_, node);
      if (!group || !uses_.groups.contains(*group)) {
        block.nodes.push_back(std::move(node));
        continue;
      }
      reader.setOrigin(node.origin);
      builder_.setOrigin(node.origin);
      if (node.as<Guard>() != nullptr) {
        node.operands[0] = reader.call(op::item, {*group, reader.count(slotOfLength())});
        version_[node.operands[0]].type = version_.countType();
        block.nodes.push_back(std::move(node));
        continue;
      }
      for (int64_t slot = take(node); const ValueId result : node.results) {
        reader.call(op::item, {*group, reader.count(slot++)});
        block.nodes.back().results = {result};
      }
    }
    for (Node &node : block.nodes)
      forEachBlock(node, [&](Block &inner) { takeReductionsFrom(inner); });
  }

  void finishAs(Step &step) && {
    forEachUseInBlock(update_, [&](ValueId &use) { substitution_.apply(use); });
    step.kind = StepKind::Aggregate;
    step.regrouping = {};
    step.operands = {builder_.constant(rt::Value::ofBool(keepsFirst_))};
    step.operands.insert(step.operands.end(), seeds_.begin(), seeds_.end());
    step.update = std::move(update_);
  }

private:
  using ValueIds = std::vector<ValueId>;

  /// Gives the slot of its first result.
  int64_t take(Node &node) {
    if (node.calls(op::first)) {
      keepsFirst_ = true;
      return 0;
    }
    if (node.calls(op::length))
      return slotOfLength();
    if (node.calls(op::last)) {
      addAccumulator(builder_.none(), version_[update_.element()].type | Kind::None);
      update_.yields.push_back(update_.element());
      return std::ssize(seeds_);
    }
    if (auto *pipeline = node.as<Pipeline>())
      return take(*pipeline);
    Pipeline expanded = builder_.from(SourceKind::Elements, {node.operands[0]});
    node.primitive().fusion.expand(builder_, node, expanded);
    return take(expanded);
  }

  /// For a sink that collects or joins.
  void foldInstead(Pipeline &pipeline) {
    const bool joins = pipeline.sink.kind == SinkKind::Reduce;
    const ValueId separator = joins ? pipeline.sink.operands[0] : builder_.none();
    const ValueId empty = builder_.constant(joins ? rt::makeText("") : rt::Owned(rt::emptyList()));
    const Type type = joins ? Type(Kind::Text)
                            : Type::listOf(pipeline.lastPart().output) | builder_.typeOf(empty);
    builder_.fold(pipeline, {empty}, {&type, 1}, [&](const Block &body) {
      if (!joins)
        return std::vector{builder_.call(op::append, {body.accumulator(), body.element()})};
      const ValueId before = builder_.call(op::choose, {body.index(), separator, empty});
      return std::vector{builder_.call(
          op::catInPlace, {body.accumulator(), builder_.call(op::cat, {before, body.element()})})};
    });
  }

  int64_t take(Pipeline &pipeline) {
    if (!pipeline.sink.body)
      foldInstead(pipeline);
    const Block &fold = pipeline.sink.body.value();
    const int64_t firstSlot = 1 + std::ssize(seeds_);
    ValueIds accumulators;
    for (const ValueId seed : pipeline.sink.operands) {
      const ValueId own = fold.accumulator(accumulators.size());
      accumulators.push_back(addAccumulator(seed, version_[own].type));
      substitution_.replace(own, accumulators.back());
    }
    // An index within a group is one more count.
    forEachPart(pipeline, [&](const Part &part) {
      if (!part.body || !uses(*part.body, part.body->index()))
        return;
      counterOf_[part.body->index()] = accumulators.size();
      accumulators.push_back(addAccumulator(builder_.count(0), version_.countType()));
    });
    const ValueIds next = inlineFrom(pipeline, 0, update_.element(), accumulators);
    update_.yields.insert(update_.yields.end(), next.begin(), next.end());
    return firstSlot;
  }

  int64_t slotOfLength() {
    if (!lengthSlot_) {
      const ValueId count = addAccumulator(builder_.count(0), version_.countType());
      update_.yields.push_back(builder_.call(op::add, {count, builder_.count(1)}));
      lengthSlot_ = std::ssize(seeds_);
    }
    return *lengthSlot_;
  }

  ValueId addAccumulator(ValueId seed, Type type) {
    seeds_.push_back(seed);
    return update_.parameters.emplace_back(version_.addValue(type, "acc"));
  }

  /// Emits one turn of the loop from that step on, and gives the next values of its accumulators.
  ValueIds inlineFrom(Pipeline &pipeline, size_t position, ValueId element, ValueIds accumulators) {
    const bool isSink = position == pipeline.steps.size();
    Block &body = (isSink ? pipeline.sink.body : pipeline.steps[position].body).value();
    substitution_.replace(body.element(), element);
    if (const auto counter = counterOf_.find(body.index()); counter != counterOf_.end()) {
      ValueId &count = accumulators[counter->second];
      substitution_.replace(body.index(), count);
      count = builder_.call(op::add, {count, builder_.count(1)});
    }
    std::ranges::move(body.nodes, std::back_inserter(builder_.block().nodes));

    if (isSink) {
      std::ranges::copy(body.yields, accumulators.begin());
      return accumulators;
    }
    if (pipeline.steps[position].kind == StepKind::Map)
      return inlineFrom(pipeline, position + 1, body.yields[0], accumulators);

    If choice{.arms = std::vector<Block>(2)};
    choice.arms[0].yields = builder_.inside(
        choice.arms[0], [&] { return inlineFrom(pipeline, position + 1, element, accumulators); });
    choice.arms[1].yields = accumulators;
    for (ValueId &each : accumulators)
      each = version_.addValue(version_[each].type);
    builder_.block().nodes.push_back({.operation = std::move(choice),
                                      .origin = builder_.origin(),
                                      .operands = {body.yields[0]},
                                      .results = accumulators});
    return accumulators;
  }

  Version &version_;
  const GroupUses &uses_;
  Block update_;
  Builder builder_;
  Substitution substitution_;
  ValueIds seeds_;
  bool keepsFirst_ = false;
  std::optional<int64_t> lengthSlot_;
  /// For the index of a body, which of its loop's accumulators stands for it.
  std::map<ValueId, size_t> counterOf_;
};

bool groupsByKey(const Step &step) {
  return step.kind == StepKind::Regroup && step.regrouping == rt::Regrouping::GroupBy &&
         step.body && !step.body->diverges();
}

void aggregate(Version &version, Block &block, size_t position, size_t which) {
  auto &pipeline = std::get<Pipeline>(block.nodes[position].operation);
  Step &step = pipeline.steps[which];
  const std::optional<GroupUses> uses = findGroupUses(version, block, position, which);
  if (!uses) {
    version.remark(step.origin, "keeps every element: a group is needed whole");
    return;
  }

  Aggregation aggregation(
      version, which > 0 ? static_cast<const Part &>(pipeline.steps[which - 1]) : pipeline.source,
      *uses);
  for (Node &node : std::span(block.nodes).subspan(position))
    forEachBlock(node, [&](Block &inner) { aggregation.takeReductionsFrom(inner); });
  std::move(aggregation).finishAs(step);
  version.remark(step.origin, "aggregated: its groups are reduced as their elements arrive");

  // A slot may also hold None, but only an `item` that knows its type ever sees one.
  const Type slots = Type::listOf(Type::any(version.numbers));
  for (const ValueId group : uses->groups)
    version[group].type = slots;
  for (const ValueId list : uses->lists)
    version[list].type = Type::listOf(slots);
  for (Part *part : uses->parts)
    part->output = slots;
}

void aggregateIn(Version &version, Block &block) {
  for (size_t position = 0; position < block.nodes.size(); ++position) {
    const auto *pipeline = block.nodes[position].as<Pipeline>();
    for (size_t which = 0; pipeline != nullptr && which < pipeline->steps.size(); ++which) {
      if (groupsByKey(pipeline->steps[which]))
        aggregate(version, block, position, which);
    }
    forEachBlock(block.nodes[position], [&](Block &inner) { aggregateIn(version, inner); });
  }
}

} // namespace

void aggregateGroups(Version &version) {
  forEachRoot(version, [&](Block &root) { aggregateIn(version, root); });
}

} // namespace ltn::passes
