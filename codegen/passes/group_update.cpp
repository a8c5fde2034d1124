#include "codegen/passes/group_update.h"

#include "codegen/passes/sink_folds.h"
#include "frontend/ir/library/expansions.h"
#include "frontend/ir/library/primitives.h"

namespace ltn::passes {

using namespace ir;

bool canJoinUpdate(const Step &step) {
  using enum StepKind;
  constexpr std::array kinds = {Map, Filter, Where, TakeWhile, DropWhile, Take, Drop, Deltas, Scan};
  return std::ranges::count(kinds, step.kind) > 0 && (!step.body || !step.body->diverges());
}

GroupUpdate::GroupUpdate(Version &version, const Part &feeder)
    : version_(version), builder_(version, update_) {
  update_ = builder_.bodyAfter(feeder);
}

int64_t GroupUpdate::take(Node &node) {
  builder_.setOrigin(node.origin);
  if (node.calls(op::first)) {
    keepsFirst_ = true;
    return 0;
  }
  if (node.calls(op::length))
    return slotOfLength();
  if (node.calls(op::last)) {
    addAccumulator(builder_.none(), version_[update_.element()].type | Kind::None);
    update_.yields.push_back(update_.element());
    return std::ssize(seeds_);
  }
  if (auto *pipeline = node.as<Pipeline>())
    return take(*pipeline);
  Pipeline expanded = builder_.from(SourceKind::Elements, {node.operands[0]});
  node.primitive().fusion.expand(builder_, node, expanded);
  return take(expanded);
}

int64_t GroupUpdate::slotOfLength() {
  if (!lengthSlot_) {
    const ValueId count = addAccumulator(builder_.count(0), version_.countType());
    update_.yields.push_back(builder_.call(op::add, {count, builder_.count(1)}));
    lengthSlot_ = std::ssize(seeds_);
  }
  return *lengthSlot_;
}

void GroupUpdate::finishAs(Step &step) && {
  forEachUseInBlock(update_, [&](ValueId &use) { substitution_.apply(use); });
  step.kind = StepKind::Aggregate;
  step.regrouping = {};
  step.operands = {builder_.constant(rt::Value::ofBool(keepsFirst_))};
  step.operands.insert(step.operands.end(), seeds_.begin(), seeds_.end());
  step.update = std::move(update_);
}

int64_t GroupUpdate::take(Pipeline &pipeline) {
  if (!pipeline.sink.body)
    foldInsteadOfSink(builder_, pipeline);
  const Block &fold = pipeline.sink.body.value();
  const int64_t firstSlot = 1 + std::ssize(seeds_);
  Carried carried;
  for (const ValueId seed : pipeline.sink.operands) {
    const ValueId own = fold.accumulator(carried.size());
    carried.push_back(addAccumulator(seed, version_[own].type));
    substitution_.replace(own, carried.back());
  }
  counterOf_.clear();
  for (const Step &step : pipeline.steps)
    addState(step, step.kind, carried);
  addState(pipeline.sink, std::nullopt, carried);
  const Carried next = inlineFrom(pipeline, 0, update_.element(), carried);
  update_.yields.insert(update_.yields.end(), next.begin(), next.end());
  return firstSlot;
}

ValueId GroupUpdate::addAccumulator(ValueId seed, Type type) {
  seeds_.push_back(seed);
  return update_.parameters.emplace_back(version_.addValue(type, "acc"));
}

void GroupUpdate::addState(const Part &part, std::optional<StepKind> kind, Carried &carried) {
  using enum StepKind;
  const auto add = [&](std::map<const Part *, size_t> &places, ValueId seed, Type type) {
    places[&part] = carried.size();
    carried.push_back(addAccumulator(seed, type | builder_.typeOf(seed)));
  };
  if (!part.body || kind == Where || uses(*part.body, part.body->index()))
    add(counterOf_, builder_.count(0), version_.countType());
  if (kind == TakeWhile || kind == DropWhile)
    add(stateOf_, builder_.constant(rt::Value::ofBool(true)), Kind::Bool);
  else if (kind == Deltas)
    add(stateOf_, builder_.constant(0.0), Kind::Float);
  else if (kind == Scan)
    add(stateOf_, part.operands[0], part.output);
}

ValueId GroupUpdate::countElement(const Part &part, Carried &carried) {
  if (!counterOf_.contains(&part))
    return builder_.count(0);
  ValueId &count = carried[counterOf_.at(&part)];
  return std::exchange(count, builder_.call(op::add, {count, builder_.count(1)}));
}

std::vector<ValueId> GroupUpdate::inlineBody(Part &part, ValueId element, ValueId index) {
  Block &body = part.body.value();
  substitution_.replace(body.element(), element);
  substitution_.replace(body.index(), index);
  std::ranges::move(body.nodes, std::back_inserter(builder_.block().nodes));
  return body.yields;
}

ValueId GroupUpdate::inlineScan(Step &scan, ValueId element, ValueId index, ValueId before) {
  const ValueId accumulator = scan.body.value().accumulator();
  if (!builder_.typeOf(before).mayBe(Kind::None)) {
    substitution_.replace(accumulator, before);
    return inlineBody(scan, element, index)[0];
  }
  // Without a start, the first element skips the body.
  Switch branch{.kinds = Kind::None, .arms = std::vector<Block>(2)};
  branch.arms[0].parameters = {version_.addValue(Kind::None)};
  branch.arms[0].yields = {element};
  branch.arms[1].parameters = {accumulator};
  branch.arms[1].yields =
      builder_.inside(branch.arms[1], [&] { return inlineBody(scan, element, index); });
  return builder_.append(std::move(branch), {before}, scan.output);
}

GroupUpdate::Carried GroupUpdate::inlineFrom(Pipeline &pipeline, size_t position, ValueId element,
                                             Carried carried) {
  if (position == pipeline.steps.size()) {
    const ValueId index = countElement(pipeline.sink, carried);
    std::ranges::copy(inlineBody(pipeline.sink, element, index), carried.begin());
    return carried;
  }
  Step &step = pipeline.steps[position];
  const ValueId index = countElement(step, carried);
  const auto state = [&]() -> ValueId & { return carried[stateOf_.at(&step)]; };
  const auto value = [&] { return inlineBody(step, element, index)[0]; };
  const auto passOn = [&](ValueId next) {
    return inlineFrom(pipeline, position + 1, next, carried);
  };
  const auto passIf = [&](ValueId condition, ValueId next) {
    return builder_.changedIf(condition, carried, [&] { return passOn(next); });
  };

  using enum StepKind;
  switch (step.kind) {
  case Map: return passOn(value());
  case Filter: return passIf(value(), element);
  case Where: return passIf(value(), index);
  case TakeWhile: return passIf(state() = builder_.call(op::both, {state(), value()}), element);
  case DropWhile:
    return passIf(builder_.isFalse(state() = builder_.call(op::both, {state(), value()})), element);
  case Take: return passIf(builder_.call(op::isLess, {index, step.count()}), element);
  case Drop: return passIf(builder_.call(op::isAtLeast, {index, step.count()}), element);
  case Deltas: {
    const ValueId delta = builder_.call(op::subtract, {element, std::exchange(state(), element)});
    return passIf(builder_.call(op::isTrue, {index}), delta);
  }
  default: return passOn(state() = inlineScan(step, element, index, state()));
  }
}

} // namespace ltn::passes
