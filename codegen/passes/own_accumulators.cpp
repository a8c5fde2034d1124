// A scan lends its accumulator to its body and to the next step, so what it carries is
// always shared, and cannot be changed in place. If only the last one is wanted, a fold can do the
// same work, and its body owns the accumulator.
#include "codegen/passes/final_scans.h"
#include "codegen/passes/late_updates.h"
#include "codegen/passes/passes.h"
#include "frontend/ir/builder.h"
#include "frontend/ir/library/primitives.h"
#include "frontend/ir/walk.h"

#include <map>
#include <set>

namespace ltn::passes {

using namespace ir;

namespace {

/// Any other substring is a look at the accumulator, such as at its last character.
bool keepsStart(const Version &version, const Node &call) {
  if (!call.calls(op::substring))
    return true;
  const MaybeRange &from = version[call.operands[1]].range;
  return from && from->low == 0 && from->high == 0;
}

/// Has what grows or shortens an accumulator take it over. Says whether the body then changes
/// anything in place.
bool growInPlace(const Version &version, Block &body) {
  const std::map<const Primitive *, const Primitive *> counterparts = {
      {&op::append, &op::appendInPlace},
      {&op::concatenate, &op::concatenateInPlace},
      {&op::cat, &op::catInPlace},
      {&op::drop, &op::dropInPlace},
      {&op::substring, &op::substringInPlace},
      {&op::set, &op::set}};
  std::set<ValueId> grown(body.parameters.begin() + 2, body.parameters.end());
  bool changes = false;
  forEachNode(body, [&](Node &node) {
    if (const auto *branch = node.as<Switch>();
        branch != nullptr && grown.contains(node.subject())) {
      for (const Block &arm : branch->arms)
        grown.insert(arm.parameters[0]);
    }
    if (node.calls(op::choose) &&
        (grown.contains(node.operands[1]) || grown.contains(node.operands[2])))
      grown.insert(node.result());
    const bool grows = node.as<Call>() != nullptr && counterparts.contains(&node.primitive()) &&
                       grown.contains(node.operands[0]) && keepsStart(version, node);
    if (grows) {
      node.operation = Call{counterparts.at(&node.primitive())};
      grown.insert(node.result());
    }
    changes = changes || grows || node.calls(op::set);
  });
  return changes;
}

/// Without a start, the first element skips the body.
void startWithFirstElement(Version &version, Block &body, Type carried) {
  Switch branch{.kinds = Kind::None, .arms = std::vector<Block>(2)};
  branch.arms[0].parameters = {version.addValue(Kind::None)};
  branch.arms[0].yields = {body.element()};
  branch.arms[1].parameters = {
      std::exchange(body.parameters.back(), version.addValue(carried, "acc"))};
  branch.arms[1].nodes = std::exchange(body.nodes, {});
  branch.arms[1].yields = body.yields;
  body.yields = {Builder(version, body)
                     .append(std::move(branch), {body.accumulator()}, carried.without(Kind::None))};
}

} // namespace

void ownAccumulators(Version &version) {
  Uses uses(version);
  forEachNodeOfVersion(version, [&](Node &node) {
    if (!node.endsIn(SinkKind::Fold))
      return;
    Step *scan = finalScanOf(version, node);
    Block &body = (scan != nullptr ? scan->body : node.as<Pipeline>()->sink.body).value();
    if (!growInPlace(version, body))
      return;
    delayUpdates(uses, body);
    if (scan == nullptr)
      return;
    if (const Type carried = version[node.result()].type; carried.mayBe(Kind::None))
      startWithFirstElement(version, *scan->body, carried);
    version.remark(
        scan->origin,
        "in place: its accumulator is changed without a copy, while nothing else holds it");
    foldWithFinalScan(std::get<Pipeline>(node.operation));
  });
}

} // namespace ltn::passes
