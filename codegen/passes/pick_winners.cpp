// A contest keeps all elements with the best key, in a regrouper. Setting one up for the few words
// of a line takes longer than the contest, and a group would have to be held whole for it. If only
// the first winner is wanted, a fold finds that:
//
//     %best = elements %list | maxby KEY | collect      %best, %key = elements %list | fold KEY…
//     %winner = first %best                        ─▶   %winner = requireElement %best
#include "codegen/passes/passes.h"
#include "codegen/passes/producers.h"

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
  if (!node.endsIn(SinkKind::Collect))
    return false;
  const auto &[source, steps, sink, schedule] = std::get<Pipeline>(node.operation);
  return source.kind == SourceKind::Elements && steps.size() == 1 && steps[0].isContest() &&
         !steps[0].body.value().diverges() &&
         version[steps[0].body.value().yields[0]].type.is(Kind::Float);
}

/// Makes the body of a contest that of a fold, which carries the leader and its key.
void keepLeader(Builder &builder, Block &body, bool seeksGreatest) {
  Version &version = builder.version();
  const Type element = version[body.element()].type;
  const ValueId key = body.yields[0];
  const ValueId leader =
      body.parameters.emplace_back(version.addValue(element | Kind::None, "acc"));
  const ValueId bar = body.parameters.emplace_back(version.addValue(Kind::Float, "acc"));
  const ValueId beats =
      seeksGreatest ? sortsAfter(builder, key, bar) : sortsAfter(builder, bar, key);
  const ValueId leads =
      builder.call(op::either, {builder.call(op::negation, {body.index()}), beats});

  If choice{.arms = std::vector<Block>(2)};
  // Few take the lead, so to copy those is better than to have every Text ready to be kept.
  choice.arms[0].yields = {
      builder.inside(choice.arms[0],
                     [&] {
                       return element.is(Kind::Text) ? builder.call(op::detached, {body.element()})
                                                     : body.element();
                     }),
      key};
  choice.arms[1].yields = {leader, bar};
  body.yields = {version.addValue(element | Kind::None), version.addValue(Kind::Float)};
  body.nodes.push_back({.operation = std::move(choice),
                        .origin = builder.origin(),
                        .operands = {leads},
                        .results = body.yields});
}

void turnIntoFold(Builder &builder, Node &node) {
  auto &pipeline = std::get<Pipeline>(node.operation);
  Step contest = std::move(pipeline.steps[0]);
  Block &body = contest.body.value();
  builder.inside(body,
                 [&] { keepLeader(builder, body, contest.regrouping == rt::Regrouping::MaxBy); });
  node.results = {builder.version().addValue(builder.typeOf(body.yields[0])),
                  builder.version().addValue(Kind::Float)};
  pipeline.steps.clear();
  pipeline.sink = {{.origin = contest.origin,
                    .operands = {builder.none(), builder.constant(0.0)},
                    .body = std::move(body),
                    .namesIndex = contest.namesIndex},
                   SinkKind::Fold};
}

void pickIn(Uses &uses, Block &block, bool isInLoop) {
  Builder builder(uses.version, block);
  std::map<ValueId, size_t> contests;
  for (Node &node : std::exchange(block.nodes, {})) {
    forEachBlock(node, [&](Block &inner) { pickIn(uses, inner, isInLoop || node.repeats()); });
    if (node.calls(op::first) && contests.contains(node.operands[0])) {
      Node &contest = block.nodes[contests.at(node.operands[0])];
      builder.setOrigin(node.origin);
      turnIntoFold(builder, contest);
      node.operands = {contest.results[0]};
      node.operation = Call{&op::requireElement};
    }
    if (isInLoop && isContestOfDoubles(uses.version, node) && uses.count[node.result()] == 1)
      contests[node.result()] = block.nodes.size();
    block.nodes.push_back(std::move(node));
  }
}

} // namespace

void pickWinners(Version &version) {
  Uses uses(version);
  forEachRoot(version, [&](Block &root) { pickIn(uses, root, /*isInLoop=*/false); });
}

} // namespace ltn::passes
