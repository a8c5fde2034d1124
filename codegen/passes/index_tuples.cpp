// Pairs, runs and whole windows have a length that is known. Taking an element of one then needs no
// check, and so cannot fail, which lets its loop do without branches and print as it goes:
//
//     windows 3, 1 | map (last v)        ─▶        windows 3, 1 | map (item v, 2)
#include "codegen/passes/fusion_rules.h"
#include "codegen/passes/passes.h"
#include "frontend/ir/library/primitives.h"
#include "frontend/ir/walk.h"

namespace ltn::passes {
namespace {

using namespace ir;

using KnownLength = std::optional<double>;

/// `settings` are the size, the step and whether short windows are kept.
KnownLength lengthOfWindows(const Version &version, std::span<const ValueId> settings) {
  return areAllWhole(version, settings) ? version.constantNumber(settings[0]) : std::nullopt;
}

KnownLength lengthAfter(const Version &version, const Step &step, KnownLength before) {
  if (makesWindows(step))
    return lengthOfWindows(version, step.operands);
  if (step.kind == StepKind::Runs || step.makesPairs())
    return 2;
  return step.passesElementsOn() ? before : std::nullopt;
}

void indexDirectly(Version &version, Block &body, double length) {
  forEachNode(body, [&](Node &node) {
    const bool isAt = node.calls(op::at);
    if ((!isAt && !node.calls(op::first) && !node.calls(op::last)) ||
        node.operands[0] != body.element())
      return;
    const double position = isAt
                                ? std::trunc(version.constantNumber(node.operands[1]).value_or(NAN))
                                : -int{node.calls(op::last)};
    if (std::isnan(position) || position < -length || position >= length)
      return;
    node.operation = Call{&op::item};
    node.operands = {body.element(), version.addCount(static_cast<int64_t>(
                                         position < 0 ? position + length : position))};
  });
}

} // namespace

void indexTuples(Version &version) {
  forEachNodeOfVersion(version, [&](Node &node) {
    auto *pipeline = node.as<Pipeline>();
    if (pipeline == nullptr)
      return;
    KnownLength length =
        pipeline->source.kind == SourceKind::Windows
            ? lengthOfWindows(version, std::span(pipeline->source.operands).subspan(1))
            : std::nullopt;
    for (Step &step : pipeline->steps) {
      if (length && step.body)
        indexDirectly(version, *step.body, *length);
      length = lengthAfter(version, step, length);
    }
  });
}

} // namespace ltn::passes
