#include "codegen/passes/expansions.h"

#include <cmath>

namespace ltn::passes {
namespace {

using namespace ir;
using enum Primitive;

std::optional<rt::Reduction> reductionOf(Primitive primitive) {
  switch (primitive) {
  case Sum: return rt::Reduction::Sum;
  case Product: return rt::Reduction::Product;
  case Mean: return rt::Reduction::Mean;
  case Maximum: return rt::Reduction::Maximum;
  case Minimum: return rt::Reduction::Minimum;
  case First: return rt::Reduction::First;
  case Last: return rt::Reduction::Last;
  case Distinct: return rt::Reduction::Distinct;
  case Join: return rt::Reduction::Join;
  case At: return rt::Reduction::At;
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
    builder.call(Count, {number}); // Only checks it: a count is also clamped.
    return builder.call(Truncate, {number});
  };
  const ValueId start = bound(from);
  const ValueId distance = builder.call(Subtract, {bound(to), start});
  const ValueId step = builder.call(Sign, {distance});
  const ValueId length =
      builder.call(Add, {builder.call(Absolute, {distance}), builder.constant(1.0)});
  return tabulate(builder, builder.call(CheckedLength, {length}), [&](ValueId position) {
    return builder.call(Add, {start, builder.call(Multiply, {position, step})});
  });
}

Pipeline expandReverse(Builder &builder, ValueId list) {
  const ValueId length = builder.call(Length, {list});
  const ValueId last = builder.call(Subtract, {length, builder.constant(1.0)});
  return tabulate(builder, length, [&](ValueId position) {
    return builder.call(Item, {list, builder.call(Subtract, {last, position})});
  });
}

void expandGrow(Builder &builder, Pipeline &pipeline, ValueId count, ValueId step) {
  const ValueId each = builder.call(Add, {builder.call(Count, {count}), builder.constant(1.0)});
  builder.addStep(pipeline, StepKind::FlatMap, [&](ValueId start, ValueId) {
    return builder.collect(
        tabulate(builder, builder.call(RangeLength, {each}), [&](ValueId position) {
          // Zero times an infinite step would spoil the first.
          const ValueId grown =
              builder.call(Add, {start, builder.call(Multiply, {position, step})});
          return builder.call(Choose, {position, grown, start});
        }));
  });
}

void expandCross(Builder &builder, Pipeline &pipeline, ValueId seconds) {
  builder.addStep(pipeline, StepKind::FlatMap, [&](ValueId first, ValueId) {
    Pipeline pairs = builder.from(SourceKind::Elements, {seconds});
    builder.addStep(pairs, StepKind::Map,
                    [&](ValueId second, ValueId) { return builder.call(Pair, {first, second}); });
    return builder.collect(std::move(pairs));
  });
}

void expandZip(Builder &builder, Pipeline &pipeline, ValueId seconds) {
  builder.addStep(pipeline, StepKind::Take).operands = {builder.call(Length, {seconds})};
  builder.addStep(pipeline, StepKind::Map, [&](ValueId first, ValueId index) {
    return builder.call(Pair, {first, builder.call(Item, {seconds, index})});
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
  case RangeTo:
  case Repeat:
  case Alphabet:
  case Reverse:
  case Characters: return Role::Producer;
  case Digits: return firstType().is(Kind::Number) ? Role::Producer : Role::None;
  case Take:
  case Drop: return countFromFront(version, node.operands[1]) ? Role::Transformer : Role::None;
  case Zip: return Role::Transformer;
  case Deltas: return firstType().element().is(Kind::Number) ? Role::Transformer : Role::None;
  case Cross: return Role::Multiplier;
  case Grow: return firstType().element().is(Kind::Number) ? Role::Multiplier : Role::None;
  case Length:
  case Occurrences: return Role::Consumer;
  default: return reductionOf(call->primitive) ? Role::Consumer : Role::None;
  }
}

Pipeline expandProducer(Builder &builder, const Node &call) {
  const std::vector<ValueId> &operands = call.operands;
  switch (std::get<Call>(call.operation).primitive) {
  case Primitive::Range:
    return builder.from(SourceKind::Range, {builder.call(RangeLength, operands)});
  case RangeTo: return expandRangeTo(builder, operands[0], operands[1]);
  case Repeat:
    return tabulate(builder, builder.call(RangeLength, {operands[1]}),
                    [&](ValueId) { return operands[0]; });
  case Alphabet:
    return tabulate(builder, builder.call(AlphabetLength, operands), [&](ValueId position) {
      return builder.call(Letter, {operands[0], position});
    });
  case Reverse: return expandReverse(builder, operands[0]);
  case Characters: return builder.from(SourceKind::Characters, operands);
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
  case Take: addCounted(StepKind::Take); break;
  case Drop: addCounted(StepKind::Drop); break;
  case Zip: expandZip(builder, pipeline, operands[1]); break;
  case Cross: expandCross(builder, pipeline, operands[1]); break;
  case Grow: expandGrow(builder, pipeline, operands[1], operands[2]); break;
  default: builder.addStep(pipeline, StepKind::Deltas);
  }
}

void expandConsumer(Builder &builder, const Node &call, Pipeline &pipeline) {
  const Primitive primitive = std::get<Call>(call.operation).primitive;
  const auto takeOnly = [&](double count) {
    builder.addStep(pipeline, StepKind::Take).operands = {builder.constant(count)};
  };
  if (primitive == First)
    takeOnly(1);
  if (const std::optional<double> position =
          primitive == At ? countFromFront(builder.version(), call.operands[1]) : std::nullopt)
    takeOnly(*position + 1);
  if (primitive == Occurrences) {
    builder.addStep(pipeline, StepKind::Filter, [&](ValueId element, ValueId) {
      return builder.call(IsEqual, {element, call.operands[1]});
    });
  }

  Sink &sink = pipeline.sink;
  sink = {{.origin = call.origin}, SinkKind::Count};
  if (primitive == Sum && pipeline.lastPart().output.is(Kind::Number)) {
    sink.kind = SinkKind::Sum;
  } else if (const std::optional<rt::Reduction> reduction = reductionOf(primitive)) {
    sink.kind = SinkKind::Reduce;
    sink.reduction = *reduction;
    sink.operands.assign(call.operands.begin() + 1, call.operands.end());
  }
}

} // namespace ltn::passes
