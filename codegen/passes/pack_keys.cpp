// Grouping by two things at once makes a List of them for each element, only to hash it. If they
// are integers with ranges, one integer can stand for both, as only the equality of keys matters:
//
//     yield (pair %tens, %units)        ─▶        yield (%tens * 10 + %units)
#include "codegen/passes/passes.h"
#include "frontend/ir/builder.h"
#include "frontend/ir/library/primitives.h"
#include "frontend/ir/walk.h"

namespace ltn::passes {

using namespace ir;

namespace {

/// The elements of `list`, if the block puts it together from those one by one; otherwise none.
std::vector<ValueId> partsOfKey(const Block &body, ValueId list) {
  const auto maker = std::ranges::find(body.nodes, std::vector{list}, &Node::results);
  if (maker == body.nodes.end() || (!maker->calls(op::pair) && !maker->calls(op::append)))
    return {};
  if (maker->calls(op::pair))
    return maker->operands;
  std::vector<ValueId> parts = partsOfKey(body, maker->operands[0]);
  if (!parts.empty())
    parts.push_back(maker->operands[1]);
  return parts;
}

/// How many values a part of a key can have.
double widthOf(const ValueInfo &part) {
  if (part.type.is(Kind::Bool))
    return 2;
  return part.type.isNumber() && part.range && part.range->isSmall()
             ? static_cast<double>(part.range->high) - static_cast<double>(part.range->low) + 1
             : INFINITY;
}

void packKey(Version &version, Step &step) {
  constexpr double mostKeys = 0x1p46;
  Block &body = step.body.value();
  const std::vector<ValueId> parts =
      body.diverges() ? std::vector<ValueId>() : partsOfKey(body, body.yields[0]);
  double keys = 1;
  for (const ValueId part : parts)
    keys *= widthOf(version[part]);
  if (parts.empty() || keys > mostKeys)
    return;

  Builder builder(version, body);
  builder.setOrigin(step.origin);
  ValueId key = builder.count(0);
  for (const ValueId part : parts) {
    const MaybeRange range = version[part].range;
    const ValueId digit = range ? builder.call(op::subtract, {part, builder.count(range->low)})
                                : builder.call(op::negation, {part});
    key = builder.call(
        op::add, {builder.call(op::multiply,
                               {key, builder.count(static_cast<int64_t>(widthOf(version[part])))}),
                  digit});
  }
  body.yields = {key};
  inferRangesIn(version, body);
  version.remark(step.origin, "packed: the parts of its key are one integer");
}

} // namespace

void packKeys(Version &version) {
  forEachNodeOfVersion(version, [&](Node &node) {
    auto *pipeline = node.as<Pipeline>();
    for (Step &step : pipeline != nullptr ? std::span(pipeline->steps) : std::span<Step>()) {
      if (step.onlyMatchesKeys() || step.kind == StepKind::Aggregate)
        packKey(version, step);
    }
  });
}

} // namespace ltn::passes
