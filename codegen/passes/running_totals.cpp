#include "codegen/passes/running_totals.h"

#include "frontend/ir/library/primitives.h"

namespace ltn::passes {

using namespace ir;

namespace {

/// What takes one more element into that reduction.
const Primitive *stepOf(const Node &node) {
  if (node.calls(op::sum) || node.calls(op::mean))
    return &op::add;
  if (node.calls(op::product))
    return &op::multiply;
  if (node.calls(op::maximum))
    return &op::maximumOf;
  return node.calls(op::minimum) ? &op::minimumOf : nullptr;
}

} // namespace

bool hasRunningTotals(const Version &version, const Node &node) {
  // Exact products and sums of fractions grow, so that to keep them all might not fit.
  const Primitive *step = stepOf(node);
  const Type element = step != nullptr ? version[node.operands[0]].type.element() : Type();
  return element.is(Kind::Float) ? !version.isExact()
                                 : element.is(Kind::Integer) && step != &op::multiply;
}

ValueId runningTotalsFor(Builder &builder, const Node &reduction, ValueId list) {
  Pipeline pipeline = builder.from(SourceKind::Elements, {list});
  Block body = builder.bodyAfter(pipeline.source);
  body.parameters.push_back(builder.version().addValue(pipeline.source.output, "acc"));
  body.yields = {builder.inside(body, [&] {
    return builder.call(*stepOf(reduction), {body.accumulator(), body.element()});
  })};
  builder.addStep(pipeline, StepKind::Scan, std::move(body)).operands = {builder.none()};
  return builder.collect(std::move(pipeline));
}

void appendFromRunningTotals(Builder &builder, const Node &reduction, Prefix prefix,
                             ValueId totals) {
  const ValueId length = builder.call(op::lesser, {builder.call(op::count, {prefix.count}),
                                                   builder.call(op::length, {prefix.list})});
  If choice{.arms = std::vector<Block>(2)};
  choice.arms[0].yields = {builder.inside(choice.arms[0], [&] {
    const ValueId total =
        builder.call(op::item, {totals, builder.call(op::subtract, {length, builder.count(1)})});
    return reduction.calls(op::mean) ? builder.call(op::divide, {total, length}) : total;
  })};
  // The List may be empty, or the count may be from its end.
  choice.arms[1].yields = {builder.inside(choice.arms[1], [&] {
    return builder.call(reduction.primitive(),
                        {builder.call(op::take, {prefix.list, prefix.count})});
  })};
  const ValueId hasElements = builder.call(op::isGreater, {length, builder.count(0)});
  builder.block().nodes.push_back(
      {std::move(choice), reduction.origin, {hasElements}, reduction.results});
}

} // namespace ltn::passes
