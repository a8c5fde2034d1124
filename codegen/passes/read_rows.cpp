// Lets a loop over a table take its rows unbuilt. It lists the keys that the loop asks of them, so
// that the reader parses just those:
//
//     source input-elements 0                source rows 0, "qty"
//     filter (%v)                     ─▶     filter (%v)
//       %qty = field %v, "qty"                 %qty = field %v, "qty"     which is now one load
#include "codegen/passes/passes.h"
#include "frontend/ir/builder.h"
#include "frontend/ir/library/primitives.h"
#include "frontend/ir/records.h"
#include "frontend/ir/walk.h"
#include "runtime/platform/concat.h"
#include "runtime/value/show.h"
#include "runtime/value/value_index.h"

#include <map>

namespace ltn::passes {
namespace {

using namespace ir;

/// Follows the rows through a loop, also where they have been assigned to or linked.
class KeyFinder {
public:
  explicit KeyFinder(const Version &version) : version_(version) {}

  /// Returns whether rows reach its sink.
  bool follow(const Pipeline &pipeline, bool hasRows) {
    for (const Step &step : pipeline.steps) {
      if (step.update)
        followBody(*step.update, hasRows);
      const bool givesRows = step.body && followBody(*step.body, hasRows);
      const bool maps = step.kind == StepKind::Map || step.kind == StepKind::FlatMap;
      hasRows = maps ? givesRows : hasRows && step.passesElementsOn();
    }
    if (pipeline.sink.body)
      followBody(*pipeline.sink.body, hasRows);
    return hasRows;
  }

  rt::Values keys() const { return keys_.values(); }

private:
  bool followBody(const Block &body, bool hasRows) {
    isRow_[body.element()] = hasRows;
    return followBlock(body);
  }

  /// Returns whether it yields a row, or emits some.
  bool followBlock(const Block &block) {
    for (const Node &node : block.nodes) {
      if (const auto *pipeline = node.as<Pipeline>()) {
        if (pipeline->source.body)
          followBlock(*pipeline->source.body);
        if (follow(*pipeline, /*hasRows=*/false) && node.emits())
          return true;
      } else if (const std::optional<LookUp> lookUp = lookUpOf(version_, node)) {
        if (isRow_[node.operands[0]])
          keys_.insert(lookUp->name);
      } else if (node.calls(op::assign) || node.calls(op::linked)) {
        const bool isRow = isRow_[node.operands[0]];
        isRow_[node.result()] = isRow;
      } else {
        forEachBlock(node, [&](const Block &inner) { followBlock(inner); });
      }
    }
    return !block.yields.empty() && isRow_[block.yields[0]];
  }

  const Version &version_;
  ValueMap<bool> isRow_;
  rt::ValueIndex keys_;
};

void takeRowsUnbuilt(Version &version, Pipeline &pipeline) {
  Source &source = pipeline.source;
  if (source.kind != SourceKind::Elements || !source.readsInput || !source.output.is(Kind::Record))
    return;
  KeyFinder finder(version);
  finder.follow(pipeline, /*hasRows=*/true);
  source.kind = SourceKind::Rows;
  for (const rt::Value key : finder.keys())
    source.operands.push_back(version.addConstant(key));

  const std::string keys =
      joined(finder.keys(), ", ", [](rt::Value key) { return rt::preview(key); });
  version.remark(pipeline.steps.empty() ? pipeline.sink.origin : pipeline.steps[0].origin,
                 concat("rows: the loop parses ", keys.empty() ? "no column" : "only " + keys,
                        ", and builds only the Records that it passes on whole"));
}

/// A field that turns out not to be a List leaves its function to the default, which may be the
/// whole input. That hardly ever happens, so an arm that needs an input fetches it for itself.
void fetchInputsInArms(Version &version) {
  std::map<ValueId, Node> inputs;
  forEachNode(version.body, [&](Node &node) {
    if (node.as<Input>() != nullptr)
      inputs.emplace(node.result(), node);
    auto *branch = node.as<Switch>();
    for (Block &arm : branch != nullptr ? std::span(branch->arms) : std::span<Block>()) {
      for (const auto &[list, fetch] : std::map(inputs)) {
        if (!uses(arm, list) || !version[fetch.operands[0]].constant)
          continue;
        const ValueId own = version.addValue(version[list].type, "input");
        forEachUseInBlock(arm, [&](ValueId &use) { use = use == list ? own : use; });
        arm.nodes.insert(arm.nodes.begin(), fetch)->results = {own};
      }
    }
  });
}

} // namespace

void readRows(Version &version) {
  if (version.assumption.contents != Contents::Records)
    return;
  fetchInputsInArms(version);
  forEachNode(version.body, [&](Node &node) {
    if (auto *pipeline = node.as<Pipeline>())
      takeRowsUnbuilt(version, *pipeline);
  });
}

} // namespace ltn::passes
