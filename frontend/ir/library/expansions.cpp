#include "codegen/passes/expansions.h"

#include <cmath>

namespace ltn::passes {
namespace {

using namespace ir;

std::optional<rt::Reduction> reductionOf(Primitive primitive) {
  switch (primitive) {
  case Primitive::Sum: return rt::Reduction::Sum;
  case Primitive::Product: return rt::Reduction::Product;
  case Primitive::Mean: return rt::Reduction::Mean;
  case Primitive::Maximum: return rt::Reduction::Maximum;
  case Primitive::Minimum: return rt::Reduction::Minimum;
  case Primitive::First: return rt::Reduction::First;
  case Primitive::Last: return rt::Reduction::Last;
  case Primitive::Distinct: return rt::Reduction::Distinct;
  case Primitive::Join: return rt::Reduction::Join;
  case Primitive::At: return rt::Reduction::At;
  default: return std::nullopt;
  }
}

/// The count that `value` is, if it is a constant that counts from the front.
std::optional<double> countFromFront(const Version &version, ValueId value) {
  const double number = version.constantNumber(value).value_or(-1);
  return number >= 0 && number <= rt::maxLength ? std::optional(std::trunc(number)) : std::nullopt;
}

/// A loop of `length` turns, in which `elementAt` gives each element from its position.
Pipeline tabulate(Builder &builder, ValueId length,
                  const std::function<ValueId(ValueId)> &elementAt) {
  Pipeline pipeline = builder.from(SourceKind::Range, {length});
  builder.addStep(pipeline, StepKind::Map,
                  [&](ValueId position, ValueId) { return elementAt(position); });
  return pipeline;
}

Pipeline expandRangeTo(Builder &builder, ValueId from, ValueId to) {
  const auto bound = [&](ValueId number) {
    builder.call(Primitive::Count, {number}); // Only checks it: a count is also clamped.
    return builder.call(Primitive::Truncate, {number});
  };
  const ValueId start = bound(from);
  const ValueId distance = builder.call(Primitive::Subtract, {bound(to), start});
  const ValueId step = builder.call(Primitive::Sign, {distance});
  const ValueId length = builder.call(
      Primitive::Add, {builder.call(Primitive::Absolute, {distance}), builder.constant(1.0)});
  return tabulate(builder, builder.call(Primitive::CheckedLength, {length}), [&](ValueId position) {
    return builder.call(Primitive::Add,
                        {start, builder.call(Primitive::Multiply, {position, step})});
  });
}

Pipeline expandReverse(Builder &builder, ValueId list) {
  const ValueId length = builder.call(Primitive::Length, {list});
  const ValueId last = builder.call(Primitive::Subtract, {length, builder.constant(1.0)});
  return tabulate(builder, length, [&](ValueId position) {
    return builder.call(Primitive::Item,
                        {list, builder.call(Primitive::Subtract, {last, position})});
  });
}

/// How many elements each becomes when it grows by `count`, unless that is negative.
ValueId grownLength(Builder &builder, ValueId count) {
  return builder.call(Primitive::Add,
                      {builder.call(Primitive::Count, {count}), builder.constant(1.0)});
}

void expandGrow(Builder &builder, Pipeline &pipeline, ValueId count, ValueId step) {
  const ValueId each = grownLength(builder, count);
  builder.addStep(pipeline, StepKind::FlatMap, [&](ValueId start, ValueId) {
    return builder.collect(
        tabulate(builder, builder.call(Primitive::RangeLength, {each}), [&](ValueId position) {
          // Zero times an infinite step would spoil the first.
          const ValueId grown = builder.call(
              Primitive::Add, {start, builder.call(Primitive::Multiply, {position, step})});
          return builder.call(Primitive::Choose, {position, grown, start});
        }));
  });
}

void expandCross(Builder &builder, Pipeline &pipeline, ValueId seconds) {
  builder.addStep(pipeline, StepKind::FlatMap, [&](ValueId first, ValueId) {
    Pipeline pairs = builder.from(SourceKind::Elements, {seconds});
    builder.addStep(pairs, StepKind::Map, [&](ValueId second, ValueId) {
      return builder.call(Primitive::Pair, {first, second});
    });
    return builder.collect(std::move(pairs));
  });
}

void expandZip(Builder &builder, Pipeline &pipeline, ValueId seconds) {
  builder.addStep(pipeline, StepKind::Take).operands = {builder.call(Primitive::Length, {seconds})};
  builder.addStep(pipeline, StepKind::Map, [&](ValueId first, ValueId index) {
    return builder.call(Primitive::Pair, {first, builder.call(Primitive::Item, {seconds, index})});
  });
}

} // namespace

Role roleOf(const Version &version, const Node &node) {
  const auto *call = node.as<Call>();
  if (call == nullptr)
    return Role::None;
  const auto firstType = [&] { return version[node.operands[0]].type; };
  switch (call->primitive) {
  case Primitive::Range:
  case Primitive::RangeTo:
  case Primitive::Repeat:
  case Primitive::Alphabet:
  case Primitive::Reverse:
  case Primitive::Characters: return Role::Producer;
  case Primitive::Digits: return firstType().is(Kind::Float) ? Role::Producer : Role::None;
  case Primitive::Take:
  case Primitive::Drop:
    return countFromFront(version, node.operands[1]) ? Role::Transformer : Role::None;
  case Primitive::Zip: return Role::Transformer;
  case Primitive::Deltas:
    return firstType().element().is(Kind::Float) ? Role::Transformer : Role::None;
  case Primitive::Cross: return Role::Multiplier;
  case Primitive::Grow:
    return firstType().element().is(Kind::Float) ? Role::Multiplier : Role::None;
  case Primitive::Length:
  case Primitive::Occurrences: return Role::Consumer;
  default: return reductionOf(call->primitive) ? Role::Consumer : Role::None;
  }
}

void checkMultipliedLength(Builder &builder, const Node &call) {
  const ValueId each = call.calls(Primitive::Cross)
                           ? builder.call(Primitive::Length, {call.operands[1]})
                           : grownLength(builder, call.operands[1]);
  builder.call(Primitive::CheckedLength,
               {builder.call(Primitive::Multiply,
                             {builder.call(Primitive::Length, {call.operands[0]}),
                              builder.call(Primitive::Greater, {each, builder.constant(0.0)})})});
}

Pipeline expandProducer(Builder &builder, const Node &call) {
  const std::vector<ValueId> &operands = call.operands;
  switch (std::get<Call>(call.operation).primitive) {
  case Primitive::Range:
    return builder.from(SourceKind::Range, {builder.call(Primitive::RangeLength, operands)});
  case Primitive::RangeTo: return expandRangeTo(builder, operands[0], operands[1]);
  case Primitive::Repeat:
    return tabulate(builder, builder.call(Primitive::RangeLength, {operands[1]}),
                    [&](ValueId) { return operands[0]; });
  case Primitive::Alphabet:
    return tabulate(
        builder, builder.call(Primitive::AlphabetLength, operands),
        [&](ValueId position) { return builder.call(Primitive::Letter, {operands[0], position}); });
  case Primitive::Reverse: return expandReverse(builder, operands[0]);
  case Primitive::Characters: return builder.from(SourceKind::Characters, operands);
  default: return builder.from(SourceKind::Digits, operands);
  }
}

void expandTransformer(Builder &builder, const Node &call, Pipeline &pipeline) {
  const std::vector<ValueId> &operands = call.operands;
  const auto addCounted = [&](StepKind kind) {
    const double count = countFromFront(builder.version(), operands[1]).value_or(0);
    builder.addStep(pipeline, kind).operands = {builder.constant(count)};
  };
  switch (std::get<Call>(call.operation).primitive) {
  case Primitive::Take: addCounted(StepKind::Take); break;
  case Primitive::Drop: addCounted(StepKind::Drop); break;
  case Primitive::Zip: expandZip(builder, pipeline, operands[1]); break;
  case Primitive::Cross: expandCross(builder, pipeline, operands[1]); break;
  case Primitive::Grow: expandGrow(builder, pipeline, operands[1], operands[2]); break;
  default: builder.addStep(pipeline, StepKind::Deltas);
  }
}

void expandConsumer(Builder &builder, const Node &call, Pipeline &pipeline) {
  const Primitive primitive = std::get<Call>(call.operation).primitive;
  const auto takeOnly = [&](double count) {
    builder.addStep(pipeline, StepKind::Take).operands = {builder.constant(count)};
  };
  if (primitive == Primitive::First)
    takeOnly(1);
  if (const std::optional<double> position =
          primitive == Primitive::At ? countFromFront(builder.version(), call.operands[1])
                                     : std::nullopt)
    takeOnly(*position + 1);
  if (primitive == Primitive::Occurrences) {
    builder.addStep(pipeline, StepKind::Filter, [&](ValueId element, ValueId) {
      return builder.call(Primitive::IsEqual, {element, call.operands[1]});
    });
  }

  Sink &sink = pipeline.sink;
  sink = {{.origin = call.origin}, SinkKind::Count};
  if (primitive == Primitive::Sum && pipeline.lastPart().output.is(Kind::Float)) {
    sink.kind = SinkKind::Sum;
  } else if (const std::optional<rt::Reduction> reduction = reductionOf(primitive)) {
    sink.kind = SinkKind::Reduce;
    sink.reduction = *reduction;
    sink.operands.assign(call.operands.begin() + 1, call.operands.end());
  }
}

} // namespace ltn::passes
