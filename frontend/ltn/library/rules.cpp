#include "frontend/ltn/library/rules.h"

#include "frontend/ltn/library/primitives.h"

namespace ltn::listen {
namespace {

using namespace ir;

void expandAlphabet(Builder &builder, const Node &call, Pipeline &pipeline) {
  const ValueId which = call.operands[0];
  pipeline =
      tabulate(builder, builder.call(op::alphabetLength, call.operands),
               [&](ValueId position) { return builder.call(op::letter, {which, position}); });
}

/// How many elements each becomes when it grows, unless that is negative.
ValueId grownLength(Builder &builder, const Node &call) {
  return builder.call(op::add, {builder.call(op::count, {call.operands[1]}), builder.count(1)});
}

void expandGrow(Builder &builder, const Node &call, Pipeline &pipeline) {
  const ValueId step = call.operands[2];
  const ValueId each = grownLength(builder, call);
  builder.addStep(pipeline, StepKind::FlatMap, [&](ValueId start, ValueId) {
    return builder.collect(
        tabulate(builder, builder.call(op::rangeLength, {each}), [&](ValueId position) {
          // Zero times an infinite step would spoil the first.
          const ValueId grown =
              builder.call(op::add, {start, builder.call(op::multiply, {position, step})});
          return builder.call(op::choose, {position, grown, start});
        }));
  });
}

} // namespace

constexpr Fusion fusion::alphabet{.role = Role::Producer, .expand = expandAlphabet};
constexpr Fusion fusion::grow{
    .role = Role::Multiplier, .expand = expandGrow, .applies = takesNumbers, .factor = grownLength};

MaybeRange range::whole(const Version &version, const Node &call) {
  return version[call.operands[0]].type.is(Kind::Bool) ? between(0, 1) : wrapped(version, call);
}

} // namespace ltn::listen
