#include "codegen/passes/tuples.h"

#include "codegen/passes/fusion_rules.h"
#include "frontend/ir/library/primitives.h"

#include <cmath>

namespace ltn::passes {

using namespace ir;

KnownLength lengthOfWindows(const Version &version, std::span<const ValueId> settings) {
  return areAllWhole(version, settings) ? version.constantNumber(settings[0]) : std::nullopt;
}

KnownLength lengthAfter(const Version &version, const Step &step, KnownLength before) {
  if (makesWindows(step))
    return lengthOfWindows(version, step.operands);
  if (step.kind == StepKind::Runs || (step.kind == StepKind::Map && step.yieldsPair()))
    return 2;
  return step.passesElementsOn() ? before : std::nullopt;
}

std::optional<int64_t> positionTakenBy(const Version &version, const Node &node, double length) {
  const bool isAt = node.calls(op::at);
  if (!isAt && !node.calls(op::first) && !node.calls(op::last))
    return std::nullopt;
  const double position = isAt ? std::trunc(version.constantNumber(node.operands[1]).value_or(NAN))
                               : -int{node.calls(op::last)};
  if (std::isnan(position) || position < -length || position >= length)
    return std::nullopt;
  return static_cast<int64_t>(position < 0 ? position + length : position);
}

} // namespace ltn::passes
