#include "frontend/ir/folds.h"

#include "frontend/ir/library/primitives.h"
#include "runtime/stream/loop.h"

namespace ltn::ir {
namespace {

std::optional<Accumulation::Operation> operationOf(const Version &version, const Node &node,
                                                   ValueId seed) {
  using enum Accumulation::Operation;
  if (node.calls(op::add) && version[seed].range == Range{0, 0})
    return Sum;
  if (node.calls(op::multiply) && version[seed].range == Range{1, 1})
    return Product;
  if (!version[seed].type.is(Kind::None))
    return std::nullopt;
  if (node.calls(op::maximumOf))
    return Maximum;
  return node.calls(op::minimumOf) ? std::optional(Minimum) : std::nullopt;
}

} // namespace

std::vector<Accumulation> accumulationsOf(const Version &version, const Pipeline &pipeline) {
  const Sink &sink = pipeline.sink;
  if (!sink.body || sink.body->nodes.size() != sink.operands.size())
    return {};
  const Block &body = *sink.body;
  std::vector<Accumulation> found;
  for (const Node &node : body.nodes) {
    const size_t which = found.size();
    const auto operation = operationOf(version, node, sink.operands[which]);
    if (!operation || node.operands[0] != body.accumulator(which) || body.yields.empty() ||
        node.result() != body.yields[which])
      return {};
    const ValueInfo &term = version[node.operands[1]];
    if (node.operands[1] == body.element())
      found.push_back({*operation, /*counts=*/false, pipeline.lastPart().outputRange});
    else if (node.calls(op::add) && term.range == Range{1, 1})
      found.push_back({*operation, /*counts=*/true, term.range});
    else
      return {};
  }
  return found;
}

bool onlyCounts(const Version &version, const Pipeline &pipeline) {
  const std::vector<Accumulation> all = accumulationsOf(version, pipeline);
  return all.size() == 1 && all[0].counts;
}

bool onlySumsIntegers(const Version &version, const Pipeline &pipeline) {
  const std::vector<Accumulation> all = accumulationsOf(version, pipeline);
  return !all.empty() && std::ranges::all_of(all, [](const Accumulation &each) {
    return each.operation == Accumulation::Operation::Sum && each.range &&
           each.range->magnitude() <= rt::largestSummand;
  });
}

bool canMergeBatches(const Version &version, const Pipeline &pipeline) {
  const std::vector<Accumulation> all = accumulationsOf(version, pipeline);
  // A sum that passes 2^53 is taken again an element of the source at a time, so each of those must
  // give at most one term.
  const bool hasManyTerms =
      std::ranges::count(pipeline.steps, StepKind::FlatMap, &Step::kind) > 0 &&
      !onlyCounts(version, pipeline);
  return pipeline.sink.kind != SinkKind::Fold ||
         (onlySumsIntegers(version, pipeline) && !hasManyTerms) ||
         (all.size() == 1 && all[0].isExtreme());
}

} // namespace ltn::ir
