#include "frontend/ir/effects.h"

#include "frontend/ir/walk.h"

#include <cmath>

namespace ltn::ir {
namespace {

bool callMayFail(const Version &version, const Primitive &info, const Node &call) {
  const std::vector<ValueId> &operands = call.operands;
  const auto isInteger = [&](ValueId id) {
    return !version[id].type.mayBe(KindSet(Kind::Float) | Kind::Fraction) ||
           version[id].range.has_value();
  };
  const auto isFinite = [&](ValueId id) {
    return isInteger(id) || !version[id].type.mayBe(Kind::Float) ||
           std::isfinite(version.constantNumber(id).value_or(NAN));
  };
  const auto isLength = [&](ValueId id) {
    const std::optional<Range> &range = version[id].range;
    return range && range->high <= rt::maxLength;
  };
  const auto mayHoldOthers = [&](ValueId id) {
    return version[id].type.is(Kind::List) && !version[id].type.element().is(Kind::Record);
  };
  return info.has(MayFail) ||
         (info.has(NeedsRecords) && std::ranges::any_of(operands, mayHoldOthers)) ||
         (info.has(NeedsKnownName) && version.assumption.contents != Contents::Records) ||
         (info.has(MayPassLimit) && version.isExact() && !version[call.result()].range) ||
         (info.has(NeedsLength) && !isLength(operands.back())) ||
         (info.has(NeedsCounts) && !std::ranges::all_of(operands, isFinite)) ||
         (info.has(NeedsIntegers) && !std::ranges::all_of(operands, isInteger)) ||
         (info.has(NeedsNumbers) && !version[operands[0]].type.element().isNumber()) ||
         (info.has(NeedsList) && !version[operands[0]].type.is(Kind::List));
}

bool reductionMayFail(rt::Reduction reduction) {
  using enum rt::Reduction;
  switch (reduction) {
  case Collect:
  case Distinct:
  case DistinctShared:
  case Tally:
  case DistinctCharacters:
  case TallyCharacters:
  case JoinCodes:
  case Join: return false;
  case First:
  case Last:
  case At: return true;
  }
  __builtin_unreachable();
}

} // namespace

Effects &Effects::operator|=(Effects other) {
  mayFail = mayFail || other.mayFail;
  reads = reads | other.reads;
  writes = writes | other.writes;
  mayNotEnd = mayNotEnd || other.mayNotEnd;
  scopesLeft = std::max(scopesLeft, other.scopesLeft);
  cautions = cautions || other.cautions;
  return *this;
}

bool Effects::conflictsWith(Effects other) const {
  const auto disturbs = [](Effects first, Effects second) {
    return first.writes.overlaps(second.reads | second.writes) ||
           (first.writes.overlaps(Output) && second.mayStop()) ||
           (first.scopesLeft > 0 && second.isObservable());
  };
  return disturbs(*this, other) || disturbs(other, *this);
}

Effects effectsOf(const Version &version, const Node &node) {
  if (const auto *pipeline = node.as<Pipeline>())
    return effectsOf(version, *pipeline);
  if (const auto *call = node.as<Call>()) {
    const Primitive &primitive = *call->primitive;
    return {.reads = primitive.traits.reads,
            .writes = primitive.traits.writes,
            .mayFail = callMayFail(version, primitive, node),
            .cautions = primitive.has(Cautions)};
  }
  if (const auto *cell = node.as<Cell>()) {
    const Resources itself = Resources::ofCell(cell->index);
    return {.reads = itself, .writes = node.operands.empty() ? Resources() : itself};
  }
  if (const auto *exit = node.as<Exit>())
    return {.scopesLeft = exit->depth + 1};
  if (const auto *invoke = node.as<Invoke>()) {
    // Any call may run out of stack, and a tail call leaves every scope.
    Effects effects = version.functions[invoke->function].effects;
    return effects |= {.mayFail = true, .scopesLeft = invoke->isTail ? SIZE_MAX : 0};
  }
  Effects effects{.mayFail = node.as<Fail>() != nullptr, .mayNotEnd = node.as<Loop>() != nullptr};
  forEachBlock(node, [&](const Block &block) { effects |= effectsOf(version, block); });
  if (node.isLabelled() && effects.scopesLeft > 0)
    --effects.scopesLeft;
  return effects;
}

Effects effectsOf(const Version &version, const Block &block) {
  Effects effects;
  for (const Node &node : block.nodes)
    effects |= effectsOf(version, node);
  return effects;
}

Effects effectsOf(const Version &version, const Source &source) {
  Effects effects = source.body ? effectsOf(version, *source.body) : Effects();
  // An iteration that never repeats ends only by passing a limit.
  effects.mayFail = effects.mayFail || source.iterates();
  return effects;
}

Effects effectsOf(const Version &version, const Step &step) {
  Effects effects = step.body ? effectsOf(version, *step.body) : Effects();
  return step.update ? effects |= effectsOf(version, *step.update) : effects;
}

Effects effectsOf(const Version &version, const Pipeline &pipeline) {
  Effects effects = effectsOf(version, pipeline.source);
  for (const Step &step : pipeline.steps)
    effects |= effectsOf(version, step);
  const Sink &sink = pipeline.sink;
  if (sink.body)
    effects |= effectsOf(version, *sink.body);
  effects |= {.writes = sink.kind == SinkKind::Print ? Result : Resources(),
              .mayFail = sink.kind == SinkKind::Reduce && reductionMayFail(sink.reduction)};
  return effects;
}

void summariseFunctions(Version &version) {
  // Effects only grow, so going round until none does reaches those of every chain of calls.
  for (bool hasGrown = true; std::exchange(hasGrown, false);) {
    for (Function &function : version.functions) {
      Effects effects = effectsOf(version, function.body);
      // Tail calls can go round for ever, while others end when the stack does.
      effects.mayNotEnd = effects.mayNotEnd || effects.scopesLeft > 0;
      effects.scopesLeft = 0;
      hasGrown = std::exchange(function.effects, effects) != effects || hasGrown;
    }
  }
}

bool isCheap(const Version &version, const Node &node) {
  if (const auto *call = node.as<Call>()) {
    const auto isBounded = [&](ValueId operand) {
      return version[operand].constant ||
             !version[operand].type.mayBe(rt::sequenceKinds | Kind::Record);
    };
    // A power has a range only if it is a few multiplications.
    return call->primitive->has(Cheap) ||
           (call->primitive->instruction == Instruction::Power && version[node.result()].range) ||
           (call->primitive->has(CheapIfBounded) && std::ranges::any_of(node.operands, isBounded));
  }
  bool cheap = !node.repeats() && node.as<Invoke>() == nullptr && node.as<Input>() == nullptr;
  forEachBlock(node, [&](const Block &block) { cheap = cheap && isCheap(version, block); });
  return cheap;
}

bool isCheap(const Version &version, const Block &block) {
  return std::ranges::all_of(block.nodes, [&](const Node &node) { return isCheap(version, node); });
}

} // namespace ltn::ir
