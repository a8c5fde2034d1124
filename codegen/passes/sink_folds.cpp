#include "codegen/passes/sink_folds.h"

#include "frontend/ir/library/primitives.h"
#include "runtime/value/list.h"
#include "runtime/value/text.h"

namespace ltn::passes {

using namespace ir;

namespace {

void foldToJoin(Builder &builder, Pipeline &pipeline) {
  const ValueId separator = pipeline.sink.operands[0];
  const ValueId empty = builder.constant(rt::makeText(""));
  builder.fold(pipeline, {empty}, std::array{Type(Kind::Text)}, [&](const Block &body) {
    const ValueId before = builder.call(op::choose, {body.index(), separator, empty});
    return std::vector{builder.call(
        op::catInPlace, {body.accumulator(), builder.call(op::cat, {before, body.element()})})};
  });
}

/// Beside the List goes a table of its positions, which starts as one empty slot.
void foldToDistinct(Builder &builder, Pipeline &pipeline, ValueId empty, Type list) {
  const ValueId noPositions = builder.constant(rt::makeList({rt::Value(-1.0)}));
  builder.fold(
      pipeline, {empty, noPositions}, std::array{list, builder.typeOf(noPositions)},
      [&](const Block &body) {
        const ValueId found = builder.call(
            op::findWithTable, {body.accumulator(0), body.accumulator(1), body.element()});
        return builder.changedIf(
            builder.call(op::isLess, {found, builder.count(0)}),
            {body.accumulator(0), body.accumulator(1)}, [&] {
              const ValueId longer = builder.call(
                  op::appendInPlace, {body.accumulator(0), builder.detachedIfText(body.element())});
              return std::vector{longer,
                                 builder.call(op::noteLastPosition, {body.accumulator(1), longer})};
            });
      });
}

} // namespace

void foldInsteadOfSink(Builder &builder, Pipeline &pipeline) {
  const ValueId empty = builder.constant(rt::emptyList());
  const Type list = Type::listOf(pipeline.lastPart().output) | builder.typeOf(empty);
  if (pipeline.sink.kind == SinkKind::Collect) {
    builder.fold(pipeline, {empty}, {&list, 1}, [&](const Block &body) {
      return std::vector{
          builder.call(op::append, {body.accumulator(), builder.detachedIfText(body.element())})};
    });
  } else if (pipeline.sink.reduction == rt::Reduction::Join) {
    foldToJoin(builder, pipeline);
  } else {
    foldToDistinct(builder, pipeline, empty, list);
  }
}

} // namespace ltn::passes
