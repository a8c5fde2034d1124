// A contest keeps all elements with the best key, in a regrouper. Setting one up for the few words
// of a line takes longer than the contest. If only the first winner is wanted, a fold finds it:
//
//     %best = elements %list | maxby KEY | collect       %key, %at = elements %list | map KEY |
//     fold %winner = first %best                         ─▶   %winner = item %list, %at
#include "codegen/passes/passes.h"
#include "codegen/passes/producers.h"

#include <set>

namespace ltn::passes {
namespace {

using namespace ir;

/// For doubles, of which NaN sorts last.
ValueId sortsAfter(Builder &builder, ValueId left, ValueId right) {
  const ValueId notANumber = builder.constant(NAN);
  const ValueId onlyLeftIsNaN =
      builder.call(op::both, {builder.call(op::isEqual, {left, notANumber}),
                              builder.call(op::isUnequal, {right, notANumber})});
  return builder.call(op::either, {builder.call(op::isGreater, {left, right}), onlyLeftIsNaN});
}

bool isContestOfDoubles(const Version &version, const Node &node) {
  if (!node.endsIn(SinkKind::Collect) || version.isExact())
    return false;
  const auto &[source, steps, sink, schedule] = std::get<Pipeline>(node.operation);
  return source.kind == SourceKind::Elements && steps.size() == 1 && steps[0].isContest() &&
         !steps[0].body.value().diverges() &&
         version[steps[0].body.value().yields[0]].type.is(Kind::Float);
}

/// Gives the position of the first winner.
ValueId turnIntoFold(Builder &builder, Node &node) {
  auto &pipeline = std::get<Pipeline>(node.operation);
  Step &keys = pipeline.steps[0];
  const bool seeksGreatest = std::exchange(keys.regrouping, {}) == rt::Regrouping::MaxBy;
  keys.kind = StepKind::Map;
  keys.output = Kind::Float;
  const ValueId zero = builder.count(0);
  builder.fold(
      pipeline, {zero, zero}, std::array{keys.output, keys.output}, [&](const Block &body) {
        const ValueId best = body.accumulator(0);
        const ValueId beats = seeksGreatest ? sortsAfter(builder, body.element(), best)
                                            : sortsAfter(builder, best, body.element());
        const ValueId wins =
            builder.call(op::either, {builder.call(op::isEqual, {body.index(), zero}), beats});
        return std::vector{builder.call(op::choose, {wins, body.element(), best}),
                           builder.call(op::choose, {wins, body.index(), body.accumulator(1)})};
      });
  node.results = {builder.version().addValue(Kind::Float), builder.version().addValue(Kind::Float)};
  return node.results[1];
}

void pickIn(Uses &uses, Block &block, bool isInLoop) {
  Builder builder(uses.version, block);
  // A List that fusion would spare is not built for this, but that of pieces can lie in the frame.
  std::set<ValueId> spared;
  std::map<ValueId, size_t> contests;
  for (Node &node : std::exchange(block.nodes, {})) {
    forEachBlock(node, [&](Block &inner) { pickIn(uses, inner, isInLoop || node.repeats()); });
    if (node.calls(op::first) && contests.contains(node.operands[0])) {
      Node &contest = block.nodes[contests.at(node.operands[0])];
      const ValueId list = std::get<Pipeline>(contest.operation).source.subject();
      builder.setOrigin(node.origin);
      const ValueId position = turnIntoFold(builder, contest);
      builder.call(op::first, {list}); // Only checks that there is one.
      builder.call(op::item, {list, position});
      block.nodes.back().results = node.results;
      continue;
    }
    if (isInLoop && isContestOfDoubles(uses.version, node) && uses.count[node.result()] == 1 &&
        !spared.contains(std::get<Pipeline>(node.operation).source.subject()))
      contests[node.result()] = block.nodes.size();
    if (node.endsIn(SinkKind::Collect) || (roleOf(uses.version, node) != Role::None &&
                                           !node.calls(op::words) && !node.calls(op::split)))
      spared.insert(node.result());
    block.nodes.push_back(std::move(node));
  }
}

} // namespace

void pickWinners(Version &version) {
  Uses uses(version);
  forEachRoot(version, [&](Block &root) { pickIn(uses, root, /*isInLoop=*/false); });
}

} // namespace ltn::passes
