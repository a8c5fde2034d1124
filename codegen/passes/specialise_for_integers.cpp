// Adds a version for inputs of small whole Numbers, if that lets remainders, digits or long sums be
// done in integers. Its guard is free, as reading an input finds how long its numbers are. The
// version for Numbers is the exact fallback.
#include "codegen/passes/passes.h"
#include "frontend/ir/folds.h"
#include "frontend/ir/walk.h"

#include <array>

namespace ltn::passes {
namespace {

using namespace ir;

/// The bounds that the reader of plain numbers can vouch for, widest first.
constexpr std::array<int64_t, 4> bounds = {1'000'000'000'000'000, 1'000'000'000, 10'000'000,
                                           10'000};

/// Integers of 32 bits divide in vectors; wider ones at least need no test for fractions.
int gainFromDividing(const std::optional<Range> &dividend) {
  if (!dividend)
    return 0;
  return dividend->magnitude() <= INT32_MAX ? 2 : 1;
}

int gainOf(const Version &version, const Node &node) {
  if (const auto *pipeline = node.as<Pipeline>()) {
    const ValueInfo &source = version[pipeline->source.subject()];
    if (pipeline->source.kind == SourceKind::Digits || pipeline->source.kind == SourceKind::Places)
      return gainFromDividing(source.range);
    // A short sum is no quicker in integers.
    return int{onlySumsIntegers(version, *pipeline) && source.longest > largestRescannedWindow};
  }
  if (node.as<Call>() == nullptr || !node.primitive().isQuickerInIntegers() ||
      !version[node.result()].range)
    return 0;
  return gainFromDividing(version[node.operands[0]].range);
}

/// Where Numbers are exact, every call is quicker for having operands and a result in registers.
int gainFromUnboxing(const Version &version, const Node &node) {
  const auto isUnboxed = [&](ValueId value) {
    return !version[value].constant && !mayBeObject(version[value].type, version[value].range);
  };
  if (!version.isExact() || node.as<Call>() == nullptr)
    return 0;
  return int{std::ranges::any_of(node.operands, isUnboxed)} + int{isUnboxed(node.result())};
}

int gainOf(const Version &version) {
  int gain = 0;
  forEachNodeOfVersion(version, [&](const Node &node) {
    gain += gainOf(version, node) + gainFromUnboxing(version, node);
  });
  return gain;
}

} // namespace

void specialiseForIntegers(Module &module) {
  const Version &numbers = module.versions.front();
  if (numbers.assumption.contents != Contents::Numbers)
    return;
  std::optional<Version> best;
  int bestGain = gainOf(numbers);
  for (const int64_t bound : bounds) {
    Version candidate = numbers;
    candidate.assumption.contents = Contents::Integers;
    candidate.assumption.integerBound = bound;
    inferRanges(candidate);
    addIntegerBodies(candidate);
    if (const int gain = gainOf(candidate); gain > bestGain) {
      bestGain = gain;
      best = std::move(candidate);
    }
  }
  if (best)
    module.versions.insert(module.versions.begin(), std::move(*best));
}

} // namespace ltn::passes
