#include "frontend/stax/fusion.h"

#include "frontend/stax/library.h"
#include "frontend/stax/result_types.h"

namespace ltn::stax {
namespace {

using ir::Block;
using ir::Builder;
using ir::Node;
using ir::Pipeline;
using ir::ValueId;

ValueId callAs(Builder &builder, Type type, const ir::Primitive &primitive,
               std::vector<ValueId> operands) {
  const ValueId result = builder.call(primitive, std::move(operands));
  builder.version()[result].type = type;
  return result;
}

void expandBuiltRange(Builder &builder, const Node &call, Pipeline &pipeline) {
  pipeline = ir::tabulate(
      builder, builder.call(ir::op::checkedLength, {call.operands[1]}),
      [&](ValueId position) { return builder.call(ir::op::add, {call.operands[0], position}); });
}

/// `step` takes the element and the result so far.
void foldWith(Builder &builder, const Node &call, Pipeline &pipeline, rt::Value seed,
              const auto &step) {
  const Type type = builder.typeOf(call.result());
  pipeline.source.output = elementOf(builder.typeOf(call.operands[0]));
  builder.fold(pipeline, {builder.constant(seed)}, {&type, 1}, [&](const Block &body) {
    return std::vector{step(type, body.element(), body.accumulator())};
  });
}

template <Op Step, int Sign>
void expandExtremeOf(Builder &builder, const Node &call, Pipeline &pipeline) {
  foldWith(builder, call, pipeline, Sign * std::numeric_limits<double>::infinity(),
           [&](Type type, ValueId element, ValueId best) {
             return callAs(builder, type, callableOf(Step).primitive, {element, best});
           });
}

void expandSumOfNums(Builder &builder, const Node &call, Pipeline &pipeline) {
  foldWith(builder, call, pipeline, rt::Value::ofSmall(0),
           [&](Type type, ValueId element, ValueId total) {
             return callAs(builder, type, callableOf(Op::add).primitive, {total, element});
           });
}

void expandCountTrue(Builder &builder, const Node &call, Pipeline &pipeline) {
  pipeline.source.output = elementOf(builder.typeOf(call.operands[0]));
  builder.addStep(pipeline, ir::StepKind::Filter, [&](ValueId element, ValueId) {
    return callAs(builder, Kind::Bool, support::isTruthy.primitive, {element});
  });
  ir::fusion::length.expand(builder, call, pipeline);
}

void expandFlatten(Builder &builder, const Node & /*call*/, Pipeline &pipeline) {
  builder.addStep(pipeline, ir::StepKind::FlatMap, [](ValueId row, ValueId) { return row; });
}

void expandRuns(Builder &builder, const Node &call, Pipeline &pipeline) {
  const ValueId list = call.operands[0];
  const ValueId bounds =
      callAs(builder, Type::listOf(Kind::Integer), support::runBounds.primitive, {list});
  const ValueId one = builder.count(1);
  const ValueId count =
      builder.call(ir::op::subtract, {builder.call(ir::op::length, {bounds}), one});
  pipeline = ir::tabulate(builder, count, [&](ValueId run) {
    const ValueId start = builder.call(ir::op::item, {bounds, run});
    const ValueId end = builder.call(ir::op::item, {bounds, builder.call(ir::op::add, {run, one})});
    const ValueId element =
        callAs(builder, elementOf(builder.typeOf(list)), ir::op::item, {list, start});
    return callAs(builder, builder.typeOf(call.result()).element(), callableOf(Op::pair).primitive,
                  {element, builder.call(ir::op::subtract, {end, start})});
  });
}

template <const ir::Fusion &Shared>
void expandAs(Builder &builder, const Node &call, Pipeline &pipeline) {
  Shared.expand(builder, call, pipeline);
}

/// Fracs are left to the function, which adds them in a far quicker order.
bool sumsNumsInOrder(const ir::Version &version, const Node &call) {
  const Type list = version[call.operands[0]].type;
  return list.is(Kind::List) && list.element().isNumber() && !list.element().mayBe(Kind::Fraction);
}

bool takesInts(const ir::Version &version, const Node &call) {
  const Type list = version[call.operands[0]].type;
  return list.is(Kind::List) && list.element().is(Kind::Integer);
}

bool flattensRows(const ir::Version &version, const Node &call) {
  const Type row = version[call.operands[0]].type.element();
  return row.is(Kind::List) && !row.element().isImpossible() && !row.isBottomless();
}

} // namespace

using enum ir::Role;
constexpr ir::Fusion rangeFusion{Producer, expandBuiltRange};
constexpr ir::Fusion sumFusion{Consumer, expandSumOfNums, sumsNumsInOrder};
constexpr ir::Fusion maximumFusion{Consumer, expandExtremeOf<Op::oldMax, -1>};
constexpr ir::Fusion minimumFusion{Consumer, expandExtremeOf<Op::oldMin, 1>};
constexpr ir::Fusion runsFusion{Producer, expandRuns};
const ir::Fusion maximumOfIntsFusion{Consumer, expandAs<ir::fusion::maximum>, nullptr,
                                     &support::orMinusInfinity.primitive};
const ir::Fusion minimumOfIntsFusion{Consumer, expandAs<ir::fusion::minimum>, nullptr,
                                     &support::orInfinity.primitive};
constexpr ir::Fusion uniqueFusion{Consumer, expandAs<ir::fusion::distinct>, takesInts};
constexpr ir::Fusion countTrueFusion{Consumer, expandCountTrue};
constexpr ir::Fusion flattenFusion{Transformer, expandFlatten, flattensRows};

} // namespace ltn::stax
