// A contest keeps all elements with the best key. In a body, if only the first or the last of those
// is wanted, or their number, a fold finds that:
//
//     %best = elements %list | maxby KEY | collect      %best, … = elements %list | fold KEY…
//     %winner = first %best                        ─▶   %winner = requireElement %best
#include "codegen/passes/list_sizes.h"
#include "codegen/passes/passes.h"
#include "codegen/passes/producers.h"
#include "codegen/passes/rankings.h"
#include "frontend/ir/library/primitives.h"

#include <map>

namespace ltn::passes {

using namespace ir;

namespace {

bool isContestOfDoubles(const Version &version, const Node &node) {
  if (!node.endsIn(SinkKind::Collect))
    return false;
  const auto &[source, steps, sink, schedule] = std::get<Pipeline>(node.operation);
  return source.kind == SourceKind::Elements && steps.size() == 1 && steps[0].isContest() &&
         !steps[0].body.value().diverges() &&
         version[steps[0].body.value().yields[0]].type.is(Kind::Float);
}

std::optional<ContestPlan::Prize> prizeTakenBy(const Node &node) {
  using enum ContestPlan::Prize;
  if (node.calls(op::first) || node.calls(op::last))
    return node.calls(op::first) ? First : Last;
  return node.calls(op::length) ? std::optional(Count) : std::nullopt;
}

/// Turns `contest` into a fold, and appends what takes the prize from its results.
void awardPrize(Builder &builder, ListSizes &sizes, Node &contest, ContestPlan::Prize prize) {
  const ValueId list = std::get<Pipeline>(contest.operation).source.subject();
  // No piece is then kept, and so all can lie in the frame.
  const bool carriesPosition = sizes.of(list) == ListSize::Pieces;
  foldContest(builder, contest,
              {.prize = prize, .carriesPosition = carriesPosition, .isLong = !sizes.isShort(list)});
  const std::vector<ValueId> results = contest.results;
  if (prize == ContestPlan::Prize::Count) {
    builder.call(op::absolute, {results[2]});
    return;
  }
  const ValueId winner = builder.call(op::requireElement, {results[0]});
  if (carriesPosition)
    builder.call(op::item, {list, winner});
}

void pickIn(Uses &uses, ListSizes &sizes, Block &block) {
  Builder builder(uses.version, block);
  std::map<ValueId, size_t> contests;
  for (Node &node : std::exchange(block.nodes, {})) {
    if (const auto prize = prizeTakenBy(node); prize && contests.contains(node.operands[0])) {
      builder.setOrigin(node.origin);
      awardPrize(builder, sizes, block.nodes[contests.at(node.operands[0])], *prize);
      block.nodes.back().results = node.results;
      continue;
    }
    if (isContestOfDoubles(uses.version, node) && uses.count[node.result()] == 1)
      contests[node.result()] = block.nodes.size();
    block.nodes.push_back(std::move(node));
  }
}

} // namespace

void pickWinners(Version &version) {
  Uses uses(version);
  ListSizes sizes(version);
  forEachBlockInLoops(version, [&](Block &block) { pickIn(uses, sizes, block); });
}

} // namespace ltn::passes
