#include "codegen/passes/list_sizes.h"

#include "codegen/passes/fusion_rules.h"
#include "frontend/ir/library/primitives.h"

#include <array>

namespace ltn::passes {

using namespace ir;

ListSizes::ListSizes(const Version &version) : version_(version) {
  forEachRoot(version,
              [&](const Block &root) { visit(root, /*isInLoop=*/&root != &version.body); });
}

void ListSizes::visit(const Block &block, bool isInLoop) {
  for (const Node &node : block.nodes) {
    Sizes made;
    if (const auto *pipeline = node.as<Pipeline>())
      made = afterPipeline(*pipeline, isInLoop);
    else if (node.as<Call>() != nullptr)
      made = afterCall(node, isInLoop);
    else
      forEachBlock(node, [&](const Block &inner) { visit(inner, isInLoop || node.repeats()); });
    if (node.as<Call>() != nullptr || node.endsIn(SinkKind::Collect))
      sizes_[node.result()] = made;
  }
}

ListSizes::Sizes ListSizes::afterCall(const Node &call, bool isInLoop) {
  constexpr std::array givingParts = {&op::characters, &op::codePoints, &op::digits,
                                      &op::toBase,     &op::factors,    &op::numbers,
                                      &op::findAll,    &op::captures,   &op::substrings};
  if (isInLoop && (call.calls(op::words) || call.calls(op::split)))
    return {.own = ListSize::Pieces};
  if (isInLoop && std::ranges::count(givingParts, &call.primitive()) > 0)
    return {.own = ListSize::Short};
  if (!call.primitive().has(Rearranges) && !call.calls(op::deltas))
    return {};
  return {.own = isShort(call.operands[0]) ? ListSize::Short : ListSize::Unknown,
          .ofElements = sizes_[call.operands[0]].ofElements};
}

ListSizes::Sizes ListSizes::afterPipeline(const Pipeline &pipeline, bool isInLoop) {
  const Source &source = pipeline.source;
  const bool takesElements = source.kind == SourceKind::Elements;
  const bool isFew = takesElements ? isShort(source.subject()) : isInLoop && source.takesApart();
  Sizes sizes{.own = isFew ? ListSize::Short : ListSize::Unknown,
              .ofElements =
                  takesElements ? sizes_[source.subject()].ofElements : ListSize::Unknown};
  const auto enter = [&](const Part &part) {
    if (!part.body)
      return;
    sizes_[part.body->element()].own = sizes.ofElements;
    visit(*part.body, /*isInLoop=*/true);
  };
  enter(source);
  for (const Step &step : pipeline.steps) {
    enter(step);
    sizes = afterStep(step, sizes);
  }
  enter(pipeline.sink);
  return sizes;
}

ListSizes::Sizes ListSizes::afterStep(const Step &step, Sizes before) {
  constexpr double largestShortWindow = 64;
  if (step.passesElementsOn())
    return before;
  const bool isFew = before.own == ListSize::Short;
  if (step.kind == StepKind::Map && !step.body.value().diverges())
    return {before.own, isShort(step.body->yields[0]) ? ListSize::Short : ListSize::Unknown};
  if (makesWindows(step) &&
      (isFew || version_.constantNumber(step.operands[0]).value_or(INFINITY) <= largestShortWindow))
    return {before.own, ListSize::Short};
  if (step.kind == StepKind::Regroup && step.regrouping == rt::Regrouping::GroupBy)
    return {before.own, isFew ? ListSize::Short : ListSize::Group};
  return {.own = step.kind == StepKind::FlatMap ? ListSize::Unknown : before.own};
}

} // namespace ltn::passes
