// Turns grouping whose groups are only reduced into a hash aggregation, which keeps no elements.
// The loops over a group move into the grouping step, which runs one turn of each for every
// element. A group then is just a List of their results:
//
//     groupby key                              aggregate key
//     map (%group)                      ─▶       update (%v, %sum)  yield (add %sum, %v)
//       %total = elements %group | fold add    map (%group)
//                                                %total = item %group, 1
#include "codegen/passes/group_update.h"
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
      : version_(version), uses_(uses), update_(version, feeder) {}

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

      if (node.as<Guard>() != nullptr) {
        node.operands[0] = reader.call(op::item, {*group, reader.count(update_.slotOfLength())});
        version_[node.operands[0]].type = version_.countType();
        block.nodes.push_back(std::move(node));
        continue;
      }
      for (int64_t slot = update_.take(node); const ValueId result : node.results) {
        reader.call(op::item, {*group, reader.count(slot++)});
        block.nodes.back().results = {result};
      }
    }
    for (Node &node : block.nodes)
      forEachBlock(node, [&](Block &inner) { takeReductionsFrom(inner); });
  }

  void finishAs(Step &step) && { std::move(update_).finishAs(step); }

private:
  Version &version_;
  const GroupUses &uses_;
  GroupUpdate update_;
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
