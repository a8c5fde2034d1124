#include "codegen/passes/rankings.h"

#include "frontend/ir/library/expansions.h"
#include "frontend/ir/library/primitives.h"
#include "runtime/value/list.h"
#include "runtime/value/text.h"

namespace ltn::passes {

using namespace ir;

namespace {

using Carried = std::vector<ValueId>;

/// One comparison, which rules out most elements of a long List. It never does for NaN.
ValueId mayPass(Builder &builder, ValueId key, const Primitive &losesTo, ValueId bar) {
  return builder.isFalse(builder.call(losesTo, {key, bar}));
}

/// Makes the body of the node's one step that of a fold. `advance` is given the element, its index
/// and its key, and the accumulators.
void foldStep(Builder &builder, Node &node, const Carried &seeds, std::span<const Type> types,
              const std::function<Carried(const Block &, ValueId, const Carried &)> &advance) {
  auto &pipeline = std::get<Pipeline>(node.operation);
  Step step = std::move(pipeline.steps[0]);
  Block &body = step.body.value();
  Carried carried;
  node.results.clear();
  for (const Type type : types) {
    carried.push_back(body.parameters.emplace_back(builder.version().addValue(type, "acc")));
    node.results.push_back(builder.version().addValue(type));
  }
  body.yields = builder.inside(body, [&] { return advance(body, body.yields[0], carried); });
  pipeline.steps.clear();
  pipeline.sink = {{.origin = step.origin,
                    .operands = seeds,
                    .body = std::move(body),
                    .namesIndex = step.namesIndex},
                   SinkKind::Fold};
}

/// The leader, its key, and how many have that key.
Carried advanceContest(Builder &builder, const Block &body, ValueId key, const Carried &carried,
                       ContestPlan plan, bool seeksGreatest) {
  const auto outranks = [&](ValueId one, ValueId other) {
    return seeksGreatest ? sortsAfter(builder, one, other) : sortsAfter(builder, other, one);
  };
  const ValueId isAlone = builder.call(op::negation, {carried[2]});
  const ValueId beats = builder.call(op::either, {isAlone, outranks(key, carried[1])});
  const ValueId keepsUp =
      builder.call(op::either, {beats, builder.call(op::isEqual, {key, carried[1]})});
  const ValueId ties = builder.call(op::choose, {keepsUp, builder.count(1), builder.count(0)});
  const ValueId count = builder.call(
      op::choose, {beats, builder.count(1), builder.call(op::add, {carried[2], ties})});
  const ValueId bar = builder.call(op::choose, {beats, key, carried[1]});
  if (plan.prize == ContestPlan::Prize::Count)
    return {carried[0], bar, count};

  const Carried leader = builder.changedIf(
      plan.prize == ContestPlan::Prize::First ? beats : keepsUp, {carried[0]}, [&] {
        const ValueId entrant = plan.carriesPosition ? body.index() : body.element();
        return Carried{plan.prize == ContestPlan::Prize::First ? builder.detachedIfText(entrant)
                                                               : entrant};
      });
  return {leader[0], bar, count};
}

} // namespace

void foldContest(Builder &builder, Node &node, ContestPlan plan) {
  const Step &contest = std::get<Pipeline>(node.operation).steps[0];
  const bool seeksGreatest = contest.regrouping == rt::Regrouping::MaxBy;
  const Type count = builder.version().countType();
  const std::array<Type, 3> types = {(plan.carriesPosition ? count : contest.output) | Kind::None,
                                     Kind::Float, count};
  const Primitive &orTies = seeksGreatest ? op::isAtMost : op::isAtLeast;
  const Primitive &outright = seeksGreatest ? op::isLess : op::isGreater;
  foldStep(builder, node, {builder.none(), builder.constant(NAN), builder.count(0)}, types,
           [&](const Block &body, ValueId key, const Carried &carried) {
             const auto advance = [&] {
               return advanceContest(builder, body, key, carried, plan, seeksGreatest);
             };
             const Primitive &losesTo = plan.prize == ContestPlan::Prize::First ? orTies : outright;
             return plan.isLong ? builder.changedIf(mayPass(builder, key, losesTo, carried[1]),
                                                    carried, advance)
                                : advance();
           });
}

void foldRanking(Builder &builder, Node &node, int64_t count) {
  const auto &[source, steps, sink, schedule] = std::get<Pipeline>(node.operation);
  const Type keyType = steps[0].output;
  const bool hasTextKeys = keyType.is(Kind::Text);
  const ValueId empty = builder.constant(rt::emptyList());
  const std::array types = {Type::listOf(source.output) | builder.typeOf(empty),
                            Type::listOf(keyType) | builder.typeOf(empty), keyType};
  const ValueId collected = node.result();
  const ValueId length = builder.count(std::abs(count));
  const ValueId noBar = builder.constant(hasTextKeys ? rt::makeText("") : rt::Owned(NAN));
  // Of equal keys, the later one sorts later.
  const Primitive &losesTo = count > 0 ? op::isAtLeast : op::isLess;

  // The best so far and their keys, best first; and once there are enough, the last of those keys.
  foldStep(builder, node, {empty, empty, noBar}, types,
           [&](const Block &body, ValueId key, const Carried &carried) {
             const ValueId mayEnter =
                 hasTextKeys
                     ? builder.call(op::either,
                                    {mayPass(builder, builder.call(op::compare, {key, carried[2]}),
                                             losesTo, builder.count(0)),
                                     builder.isFalse(carried[2])})
                     : mayPass(builder, key, losesTo, carried[2]);
             return builder.changedIf(mayEnter, carried, [&] {
               const ValueId rank =
                   builder.call(op::rankAmong,
                                {carried[1], key, builder.constant(rt::Value::ofBool(count < 0))});
               const auto insert = [&](ValueId list, ValueId value) {
                 return builder.call(op::insertAmongFirst,
                                     {list, rank, builder.detachedIfText(value), length});
               };
               const ValueId keys = insert(carried[1], key);
               const ValueId last =
                   builder.call(op::subtract, {builder.call(op::length, {keys}), builder.count(1)});
               const ValueId isFull =
                   builder.call(op::isEqual, {last, builder.count(std::abs(count) - 1)});
               const ValueId worst = builder.call(op::item, {keys, last});
               builder.version()[worst].type = keyType;
               return Carried{insert(carried[0], body.element()), keys,
                              builder.call(op::choose, {isFull, worst, noBar})};
             });
           });
  node.results[0] = collected;
  builder.version()[collected].type = types[0];
}

} // namespace ltn::passes
