#include "codegen/passes/late_updates.h"

#include "frontend/ir/library/primitives.h"

#include <array>

namespace ltn::passes {

using namespace ir;

namespace {

/// Rebuilds one block.
class UpdateDelayer {
public:
  UpdateDelayer(Uses &uses, Block &block)
      : uses_(uses), version_(uses.version), block_(block), builder_(version_, block) {}

  void run() && {
    for (Node &node : std::exchange(block_.nodes, {})) {
      if (!node.repeats())
        forEachBlock(node, [&](Block &inner) { UpdateDelayer(uses_, inner).run(); });
      if (const Effects effects = effectsOf(version_, node);
          !effects.writes.empty() || effects.scopesLeft > 0 || node.diverges())
        placeAll();
      if (canWait(node))
        putOff(std::move(node));
      else if (choosesUpdate(node))
        putOffChoice(std::move(node));
      else
        append(std::move(node));
    }
    placeAll();
  }

private:
  bool canWait(const Node &node) {
    constexpr std::array updates = {&op::appendInPlace, &op::concatenateInPlace, &op::catInPlace,
                                    &op::dropInPlace,   &op::substringInPlace,   &op::set};
    // One that is never run must not have been about to pass the limit on depth.
    return node.as<Call>() != nullptr && std::ranges::count(updates, &node.primitive()) > 0 &&
           uses_.count[node.result()] == 1 && !version_[node.result()].type.isBottomless() &&
           (node.calls(op::set) || !effectsOf(version_, node).mayFail);
  }

  bool choosesUpdate(const Node &node) const {
    return node.calls(op::choose) &&
           (waiting_.contains(node.operands[1]) || waiting_.contains(node.operands[2]));
  }

  /// A choice between updates waits too, since it may itself be one side of a choice.
  void putOffChoice(Node choose) {
    place(choose.operands[0]);
    checkPositions(choose.operands[1]);
    checkPositions(choose.operands[2]);
    const ValueId result = choose.result();
    wait(std::move(choose));
    if (uses_.count[result] != 1)
      place(result);
  }

  void putOff(Node update) {
    for (const ValueId operand : std::span(update.operands).subspan(1))
      place(operand);
    // The length of what it changes must be known, for the sake of `checkPositions`.
    if (const auto before = waiting_.find(update.operands[0]);
        update.calls(op::set) && before != waiting_.end() && !before->second.calls(op::set))
      place(update.operands[0]);
    wait(std::move(update));
  }

  /// Appends the update or the choice that gives `value`, if that is waiting.
  void place(ValueId value) {
    auto waiting = waiting_.extract(value);
    if (waiting && waiting.mapped().calls(op::choose))
      appendAsBranch(waiting.mapped());
    else if (waiting)
      append(std::move(waiting.mapped()));
  }

  /// The latest first, so that a choice takes its sides with it.
  void placeAll() {
    for (; !order_.empty(); order_.pop_back())
      place(order_.back());
  }

  void wait(Node node) {
    order_.push_back(node.result());
    waiting_.emplace(order_.back(), std::move(node));
  }

  void append(Node node) {
    forEachUse(node, [&](ValueId used) { place(used); });
    builder_.block().nodes.push_back(std::move(node));
  }

  /// A wrong position is an error even in an update that is not chosen. Gives the List or Text that
  /// the waiting updates behind `value` start from.
  ValueId checkPositions(ValueId value) {
    if (!waiting_.contains(value) || waiting_.at(value).calls(op::choose))
      return value;
    const Node &update = waiting_.at(value);
    const ValueId original = checkPositions(update.operands[0]);
    builder_.setOrigin(update.origin);
    if (update.calls(op::set))
      builder_.call(op::at, {original, update.operands[1]});
    return original;
  }

  void appendAsBranch(const Node &choose) {
    If choice{.arms = std::vector<Block>(2)};
    for (size_t which = 1; Block & arm : choice.arms) {
      arm.yields = {choose.operands[which++]};

      builder_.inside(arm, [&] { place(arm.yields[0]); });
    }
    builder_.setOrigin(choose.origin);
    const ValueId condition = builder_.call(op::isTrue, {choose.operands[0]});
    builder_.block().nodes.push_back(
        {std::move(choice), choose.origin, {condition}, choose.results});
  }

  Uses &uses_;
  Version &version_;
  Block &block_;
  Builder builder_;
  /// By their results. Only what an update changes, and the sides of a choice, may be waiting too.
  std::map<ValueId, Node> waiting_;
  /// The results of all that has waited, from the earliest.
  std::vector<ValueId> order_;
};

} // namespace

void delayUpdates(Uses &uses, Block &block) { UpdateDelayer(uses, block).run(); }

} // namespace ltn::passes
