#include "frontend/ir/merges.h"

#include "frontend/ir/effects.h"
#include "frontend/ir/library/primitives.h"
#include "frontend/ir/walk.h"

namespace ltn::ir {
namespace {

/// Follows the next value of one accumulator back to the accumulator, through any filters.
class Trace {
public:
  Trace(const Block &update, ValueId accumulator) : update_(update), accumulator_(accumulator) {}

  /// The one call that combines the accumulator with a term, if nothing else looks at it.
  const Node *combinationGiving(ValueId next) {
    const bool isPlain = follow(next);
    forEachUseInBlock(update_, [&](ValueId used) { uses_ -= int{used == accumulator_}; });
    return isPlain && uses_ == 0 ? combination_ : nullptr;
  }

private:
  bool follow(ValueId value) {
    if (value == accumulator_) {
      ++uses_;
      return true;
    }
    int uses = 0;
    forEachUseInBlock(update_, [&](ValueId used) { uses += int{used == value}; });
    const Node *maker = nullptr;
    forEachNode(update_, [&](const Node &node) {
      maker = std::ranges::count(node.results, value) > 0 ? &node : maker;
    });
    if (maker == nullptr || uses != 1)
      return false;
    if (const auto *choice = maker->as<If>()) {
      const auto which = std::ranges::find(maker->results, value) - maker->results.begin();
      return std::ranges::all_of(choice->arms, [&](const Block &arm) {
        return !arm.diverges() && follow(arm.yields[which]);
      });
    }
    return maker->as<Call>() != nullptr && maker->operands.size() == 2 &&
           std::exchange(combination_, maker) == nullptr && follow(maker->operands[0]);
  }

  const Block &update_;
  ValueId accumulator_;
  const Node *combination_ = nullptr;
  int uses_ = 0;
};

/// Whether equal values of this type are alike in every way, so that any may win a tie.
bool hasNoTwins(Type type) {
  return type.is(Kind::Float) || type.is(Kind::Integer) || type.is(Kind::Text);
}

} // namespace

std::optional<GroupMerges> mergesOf(const Version &version, const Pipeline &pipeline,
                                    size_t position) {
  const Step &step = pipeline.steps[position];
  if (!step.update || step.update->diverges() || effectsOf(version, step).hasState())
    return std::nullopt;
  const bool mayAddElements = std::ranges::count(std::span(pipeline.steps).first(position),
                                                 StepKind::FlatMap, &Step::kind) > 0;
  const int64_t largestSum = version.isExact() ? rt::Value::largestSmall : rt::maxExactInteger;
  GroupMerges merges;
  for (size_t which = 0; which < step.seeds().size(); ++which) {
    const Node *call = Trace(*step.update, step.update->accumulator(which))
                           .combinationGiving(step.update->yields[which]);
    if (call == nullptr)
      return std::nullopt;
    const ValueInfo &seed = version[step.seeds()[which]];
    const ValueInfo &term = version[call->operands[1]];
    if (call->calls(op::add) && seed.range == Range{0, 0} && term.range &&
        (!mayAddElements || term.range->magnitude() <= 1)) {
      merges.slots.push_back(rt::SlotMerge::Sum);
      merges.longestSource = std::min(merges.longestSource,
                                      largestSum / std::max<int64_t>(term.range->magnitude(), 1));
    } else if ((call->calls(op::maximumOf) || call->calls(op::minimumOf)) &&
               seed.type.is(Kind::None) && hasNoTwins(term.type)) {
      merges.slots.push_back(call->calls(op::maximumOf) ? rt::SlotMerge::Maximum
                                                        : rt::SlotMerge::Minimum);
    } else {
      return std::nullopt;
    }
  }
  return merges;
}

} // namespace ltn::ir
