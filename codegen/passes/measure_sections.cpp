// Sections of which only the lengths are wanted need not be gathered. They are the runs of elements
// that pass:
//
//     sections TEST                  map (TEST ? 1 : 0) | runs | filter (item v, 0)
//     map (length v)          ─▶     map (item v, 1)
#include "codegen/passes/element_readers.h"
#include "codegen/passes/passes.h"
#include "frontend/ir/builder.h"
#include "frontend/ir/walk.h"

namespace ltn::passes {
namespace {

using namespace ir;

void replaceByRuns(Version &version, Pipeline &pipeline, size_t position) {
  const auto measures = [](const Node &node, ValueId section) {
    return node.calls(op::length) && node.operands[0] == section;
  };
  ElementReaders readers(pipeline, position + 1);
  if (!readers.useOnly(measures))
    return;
  const Type run = Type::listOf(version.countType());
  readers.replaceUses(version, run, measures, [&](Block &block, Node &length, ValueId section) {
    length.operation = Call{&op::item};
    length.operands = {section, version.addCount(1)};
    block.nodes.push_back(std::move(length));
  });

  Step &test = pipeline.steps[position];
  Block &body = test.body.value();
  Builder builder(version, body);
  builder.setOrigin(test.origin);
  body.yields = {builder.call(op::choose, {body.yields[0], builder.count(1), builder.count(0)})};
  test.kind = StepKind::Map;
  test.output = version.countType();
  version.remark(test.origin, "measured: its sections are counted off, not gathered");

  Pipeline added;
  builder.addStep(added, StepKind::Runs).output = run;
  builder.addStep(added, StepKind::Filter, [&](ValueId each, ValueId) {
    return builder.call(op::isTrue, {builder.call(op::item, {each, builder.count(0)})});
  });
  pipeline.steps.insert(pipeline.steps.begin() + static_cast<ptrdiff_t>(position) + 1,
                        added.steps.begin(), added.steps.end());
}

} // namespace

void measureSections(Version &version) {
  forEachNodeOfVersion(version, [&](Node &node) {
    auto *pipeline = node.as<Pipeline>();
    for (size_t position = 0; pipeline != nullptr && position < pipeline->steps.size();
         ++position) {
      const Step &step = pipeline->steps[position];
      if (step.kind == StepKind::Regroup && step.regrouping == rt::Regrouping::Sections &&
          !step.body.value().diverges())
        replaceByRuns(version, *pipeline, position);
    }
  });
}

} // namespace ltn::passes
