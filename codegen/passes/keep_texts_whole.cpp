// A Text is often taken apart only to be rearranged and then compared, counted or joined again. The
// List of its characters then need not exist, and nor need that of a Number's digits:
//
//     %letters = characters %word                     %key = sortedCharacters %word
//     %sorted = sort %letters              ─▶
//     %key = join %sorted, ""
//
// What is no longer used is left for `remove-dead-code`.
#include "codegen/passes/passes.h"
#include "frontend/ir/builder.h"
#include "frontend/ir/walk.h"

#include <map>

namespace ltn::passes {
namespace {

using namespace ir;

const Primitive *counterpartOnText(const Primitive &rearrangement) {
  if (&rearrangement == &op::reverse)
    return &op::reversedCharacters;
  if (&rearrangement == &op::sort)
    return &op::sortedCharacters;
  return &rearrangement == &op::distinct ? &op::distinctCharacters : nullptr;
}

/// How a List could be had as a Text.
struct Spelled {
  /// What `characters` or `digits` was given.
  ValueId subject;
  bool isDigits;
  std::vector<const Primitive *> rearrangements = {};
};

/// Only within one block, so that no work moves into a loop.
class TextKeeper {
public:
  TextKeeper(Version &version, Block &block, Substitution &replaced)
      : version_(version), block_(block), builder_(version, block), replaced_(replaced) {}

  void run() {
    for (Node &node : std::exchange(block_.nodes, {})) {
      replaced_.applyToOperands(node);
      forEachBlock(node, [&](Block &inner) { TextKeeper(version_, inner, replaced_).run(); });
      builder_.setOrigin(node.origin);
      if (const std::optional<ValueId> result =
              node.as<Call>() != nullptr ? visit(node) : std::nullopt) {
        replaced_.replace(node.result(), *result);
        version_.remark(node.origin, "works on the Text: no List of characters or digits is built");
      } else {
        block_.nodes.push_back(std::move(node));
      }
    }
    replaced_.applyToYields(block_);
  }

private:
  /// Longer chains are no real programs, and each use repeats its chain.
  static constexpr size_t mostRearrangements = 4;

  const Spelled *spellingOf(const Node &call, size_t operand) const {
    const auto found =
        operand < call.operands.size() ? spelled_.find(call.operands[operand]) : spelled_.end();
    return found != spelled_.end() ? &found->second : nullptr;
  }

  ValueId digitsOf(ValueId subject) {
    if (!digits_.contains(subject))
      digits_.emplace(subject, builder_.call(op::digitCharacters, {subject}));
    return digits_.at(subject);
  }

  ValueId emit(const Spelled &list) {
    ValueId text = list.isDigits ? digitsOf(list.subject) : list.subject;
    for (const Primitive *rearrangement : list.rearrangements)
      text = builder_.call(*rearrangement, {text});
    return text;
  }

  /// A longer List is better hashed, once, before its loop.
  bool isShortConstant(ValueId text) const {
    constexpr int64_t longest = 64;
    return version_[text].constant && (*version_[text].constant)->text().length <= longest;
  }

  bool isEmptyText(ValueId value) const {
    const std::optional<rt::Owned> &constant = version_[value].constant;
    return constant && (*constant)->isText() && (*constant)->text().length == 0;
  }

  /// Gives what stands for the call's result, if the call can go.
  std::optional<ValueId> visit(const Node &call) {
    if (call.calls(op::characters) || call.calls(op::digits))
      spelled_.emplace(call.result(), Spelled{call.operands[0], call.calls(op::digits)});
    if (const Spelled *members = call.calls(op::contains) ? spellingOf(call, 1) : nullptr;
        members != nullptr && !members->isDigits &&
        version_[call.operands[0]].type.is(Kind::Text) && isShortConstant(members->subject))
      return builder_.call(op::hasCharacter, {members->subject, call.operands[0]});
    const Spelled *list = spellingOf(call, 0);
    if (list == nullptr)
      return std::nullopt;
    if (const Primitive *counterpart = counterpartOnText(call.primitive());
        counterpart != nullptr && list->rearrangements.size() < mostRearrangements)
      spelled_.emplace(call.result(), *list).first->second.rearrangements.push_back(counterpart);

    if (const Spelled *other = spellingOf(call, 1);
        (call.calls(op::isEqual) || call.calls(op::isUnequal)) && other != nullptr &&
        other->isDigits == list->isDigits)
      return builder_.call(call.primitive(), {emit(*list), emit(*other)});
    if (call.calls(op::join) && isEmptyText(call.operands[1]))
      return emit(*list);
    // Counting plain digits fuses, which is better still.
    if (call.calls(op::length) && (!list->isDigits || !list->rearrangements.empty()))
      return builder_.call(op::characterCount, {emit(*list)});
    if ((call.calls(op::first) || call.calls(op::last)) && !list->isDigits)
      return builder_.call(call.calls(op::first) ? op::firstCharacter : op::lastCharacter,
                           {emit(*list)});
    return std::nullopt;
  }

  Version &version_;
  Block &block_;
  Builder builder_;
  Substitution &replaced_;
  std::map<ValueId, Spelled> spelled_;
  std::map<ValueId, ValueId> digits_;
};

} // namespace

void keepTextsWhole(Version &version) {
  Substitution replaced;
  forEachRoot(version, [&](Block &root) { TextKeeper(version, root, replaced).run(); });
}

} // namespace ltn::passes
