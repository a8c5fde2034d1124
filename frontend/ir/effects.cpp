#include "frontend/ir/effects.h"

#include "frontend/ir/walk.h"

#include <cmath>

namespace ltn::ir {
namespace {

bool callMayFail(const Version &version, const PrimitiveInfo &info,
                 const std::vector<ValueId> &operands) {
  const auto isInteger = [&](ValueId id) {
    return !version[id].type.is(Kind::Float) || version[id].range.has_value();
  };
  const auto isFinite = [&](ValueId id) {
    return isInteger(id) || std::isfinite(version.constantNumber(id).value_or(NAN));
  };
  const auto isLength = [&](ValueId id) {
    const std::optional<Range> &range = version[id].range;
    return range && range->high <= rt::maxLength;
  };
  return info.has(MayFail) || (info.has(NeedsLength) && !isLength(operands.back())) ||
         (info.has(NeedsCounts) && !std::ranges::all_of(operands, isFinite)) ||
         (info.has(NeedsIntegers) && !std::ranges::all_of(operands, isInteger)) ||
         (info.has(NeedsNumbers) && !version[operands[0]].type.element().is(Kind::Float)) ||
         (info.has(NeedsList) && !version[operands[0]].type.is(Kind::List));
}

bool reductionMayFail(rt::Reduction reduction, Type element) {
  using enum rt::Reduction;
  switch (reduction) {
  case Collect:
  case Distinct:
  case Join: return false;
  case Sum:
  case Product:
  case Mean: return !element.is(Kind::Float);
  case Maximum:
  case Minimum:
  case First:
  case Last:
  case At: return true;
  }
  __builtin_unreachable();
}

} // namespace

Effects &Effects::operator|=(Effects other) {
  mayFail = mayFail || other.mayFail;
  readsStorage = readsStorage || other.readsStorage;
  writesStorage = writesStorage || other.writesStorage;
  prints = prints || other.prints;
  cautions = cautions || other.cautions;
  return *this;
}

Effects effectsOf(const Version &version, const Node &node) {
  if (const auto *pipeline = node.as<Pipeline>())
    return effectsOf(version, *pipeline);
  if (const auto *call = node.as<Call>()) {
    const PrimitiveInfo &info = infoOf(call->primitive);
    return {.mayFail = callMayFail(version, info, node.operands),
            .readsStorage = info.has(ReadsStorage),
            .writesStorage = info.has(WritesStorage),
            .cautions = info.has(Cautions)};
  }
  if (node.as<Cell>() != nullptr)
    return {.readsStorage = true, .writesStorage = !node.operands.empty()};
  Effects effects{.mayFail = node.as<Fail>() != nullptr};
  forEachBlock(node, [&](const Block &block) { effects |= effectsOf(version, block); });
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
  return step.body ? effectsOf(version, *step.body) : Effects();
}

Effects effectsOf(const Version &version, const Pipeline &pipeline) {
  Effects effects = effectsOf(version, pipeline.source);
  for (const Step &step : pipeline.steps)
    effects |= effectsOf(version, step);
  const Sink &sink = pipeline.sink;
  effects |= {.mayFail = sink.kind == SinkKind::Reduce &&
                         reductionMayFail(sink.reduction, pipeline.lastPart().output),
              .prints = sink.kind == SinkKind::Print};
  return effects;
}

bool isCheap(const Node &node) {
  if (const auto *call = node.as<Call>())
    return infoOf(call->primitive).has(Cheap);
  bool cheap = node.as<Pipeline>() == nullptr && node.as<Input>() == nullptr;
  forEachBlock(node, [&](const Block &block) { cheap = cheap && isCheap(block); });
  return cheap;
}

bool isCheap(const Block &block) {
  return std::ranges::all_of(block.nodes, [](const Node &node) { return isCheap(node); });
}

} // namespace ltn::ir
