#include "frontend/ir/builder.h"

#include "frontend/ir/library/primitives.h"

namespace ltn::ir {

ValueId Builder::append(Operation operation, std::vector<ValueId> operands, Type result) {
  const ValueId value = version_.addValue(result);
  block_->nodes.push_back({.operation = std::move(operation),
                           .origin = origin_,
                           .operands = std::move(operands),
                           .results = {value}});
  return value;
}

ValueId Builder::call(const Primitive &primitive, std::vector<ValueId> operands) {
  std::vector<Type> types(operands.size());
  std::ranges::transform(operands, types.begin(), [&](ValueId operand) { return typeOf(operand); });
  return append(Call{&primitive}, std::move(operands), resultType(primitive, types));
}

ValueId Builder::isFalse(ValueId value) { return call(op::isTrue, {call(op::negation, {value})}); }

ValueId Builder::detachedIfText(ValueId value) {
  return typeOf(value).is(Kind::Text) ? call(op::detached, {value}) : value;
}

std::vector<ValueId> Builder::changedIf(ValueId condition, const std::vector<ValueId> &before,
                                        const std::function<std::vector<ValueId>()> &change) {
  If choice{.arms = std::vector<Block>(2)};
  choice.arms[0].yields = inside(choice.arms[0], change);
  choice.arms[1].yields = before;
  std::vector<ValueId> after(before.size());
  for (size_t which = 0; which < after.size(); ++which)
    after[which] = version_.addValue(typeOf(before[which]) | typeOf(choice.arms[0].yields[which]));
  block_->nodes.push_back({.operation = std::move(choice),
                           .origin = origin_,
                           .operands = {condition},
                           .results = after});
  return after;
}

ValueId Builder::input(int64_t index, ValueId validIndex, Type type) {
  const ValueId list = append(Input{index}, {validIndex}, type);
  version_[list].name = "input";
  return list;
}

void Builder::fail(std::string message, std::vector<ValueId> culprit) {
  block_->nodes.push_back(
      {.operation = Fail{std::move(message)}, .origin = origin_, .operands = std::move(culprit)});
}

Pipeline Builder::from(SourceKind kind, std::vector<ValueId> operands) {
  Source source{{.origin = origin_, .operands = std::move(operands)}, kind};
  switch (kind) {
  case SourceKind::Elements:
  case SourceKind::Iterate: source.output = typeOf(source.subject()).element(); break;
  case SourceKind::Summaries:
  case SourceKind::Windows: source.output = typeOf(source.subject()); break;
  case SourceKind::Choices: source.output = typeOf(source.chosenFrom()); break;
  case SourceKind::Range:
  case SourceKind::Orbit:
  case SourceKind::Codes:
  case SourceKind::Places:
  case SourceKind::Digits: source.output = version_.countType(); break;
  case SourceKind::Rows: source.output = Kind::Record; break;
  case SourceKind::Words:
  case SourceKind::Pieces:
  case SourceKind::Substrings:
  case SourceKind::Characters: source.output = Kind::Text; break;
  }
  return {.source = std::move(source)};
}

Block Builder::bodyAfter(const Part &previous) {
  Block body;
  body.parameters = {version_.addValue(previous.output, "v"),
                     version_.addValue(version_.countType(), "i")};
  return body;
}

Step &Builder::addStep(Pipeline &pipeline, StepKind kind, std::optional<Block> body) {
  Type output = pipeline.lastPart().output;
  // If the body always fails, no element comes out, and any type will do.
  if (body && !body->yields.empty() && (kind == StepKind::Map || kind == StepKind::FlatMap)) {
    const Type yielded = typeOf(body->yields[0]);
    output = kind == StepKind::Map ? yielded : yielded.element();
  }
  return pipeline.steps.emplace_back(
      Step{{.origin = origin_, .body = std::move(body), .output = output}, kind});
}

Step &Builder::addStep(Pipeline &pipeline, StepKind kind, const BodyBuilder &buildBody) {
  Block body = bodyAfter(pipeline.lastPart());
  body.yields = {inside(body, [&] { return buildBody(body.element(), body.index()); })};
  return addStep(pipeline, kind, std::move(body));
}

void Builder::fold(Pipeline &pipeline, std::vector<ValueId> seeds, std::span<const Type> types,
                   const FoldBuilder &buildBody) {
  Block body = bodyAfter(pipeline.lastPart());
  for (const Type type : types)
    body.parameters.push_back(version_.addValue(type, "acc"));
  body.yields = inside(body, [&] { return buildBody(body); });
  pipeline.sink = {{.origin = origin_, .operands = std::move(seeds), .body = std::move(body)},
                   SinkKind::Fold};
}

ValueId Builder::collect(Pipeline pipeline) {
  const Type list = Type::listOf(pipeline.lastPart().output);
  pipeline.sink = {{.origin = origin_}, SinkKind::Collect};
  return append(std::move(pipeline), {}, list);
}

void Builder::print(ValueId list) {
  Pipeline pipeline = from(SourceKind::Elements, {list});
  pipeline.sink = {{.origin = origin_}, SinkKind::Print};
  block_->nodes.push_back({.operation = std::move(pipeline), .origin = origin_});
}

} // namespace ltn::ir
