// A Text is often taken apart only to be rearranged and then compared, counted or joined again. The
// List of its characters then need not exist, and nor need that of a Number's digits:
//
//     %letters = characters %word                     %key = sortedCharacters %word
//     %sorted = sort %letters              ─▶
//     %key = join %sorted, ""
//
// A rearranged List that has other uses is taken from the rearranged Text, and so can fuse with
// them. What is no longer used is left for `remove-dead-code`.
#include "codegen/passes/call_replacement.h"
#include "codegen/passes/fusion_rules.h"
#include "codegen/passes/passes.h"
#include "codegen/passes/spelled_functions.h"
#include "frontend/ir/builder.h"
#include "frontend/ir/library/expansions.h"
#include "frontend/ir/library/ranges.h"
#include "frontend/ir/walk.h"

#include "runtime/value/text.h"

#include <map>
#include <set>

namespace ltn::passes {
namespace {

using namespace ir;

/// How a List could be had as a Text.
struct Spelled {
  ValueId subject;
  bool isDigits;
  /// Whether the subject is what `digits` was given, and not yet the Text.
  bool isUnspelled = false;
  /// Or what `toBase` was given, with this.
  std::optional<ValueId> base = {};
  const Block *block = nullptr;
};

struct Findings {
  Substitution replaced;
  std::map<ValueId, Spelled> spelled;
  /// The bodies whose element is to be a Text, and whether that spells digits.
  std::map<const Block *, bool> takingSubstrings;
};

class TextKeeper {
public:
  TextKeeper(Version &version, Block &block, Findings &findings)
      : version_(version), block_(block), builder_(version, block), findings_(findings) {}

  /// Only the equality of keys matters, so if the block `yieldsKey`, a Text serves there too.
  void run(bool yieldsKey) {
    std::vector<Node> nodes = std::exchange(block_.nodes, {});
    if (const auto taken = findings_.takingSubstrings.extract(&block_)) {
      builder_.setOrigin(nodes[0].origin);
      const ValueId window =
          std::exchange(block_.parameters[0], version_.addValue(Kind::Text, "v"));
      findings_.replaced.replace(window, listOf(block_.element(), taken.mapped()));
    }
    const auto enter = [&](Node &node) {
      if (node.endsIn(SinkKind::Collect))
        visitPipeline(node.result(), std::get<Pipeline>(node.operation));
      forEachBlock(node, [&](Block &inner) {
        TextKeeper(version_, inner, findings_).run(isKeyOf(node, inner));
      });
    };
    appendReplacingCalls(builder_, std::move(nodes), findings_.replaced,
                         "works on the Text: no List of characters or digits is built", enter,
                         [&](const Node &call) { return visit(call); });
    if (const Spelled *key = yieldsKey ? spellingOf(block_.yields, 0) : nullptr)
      block_.yields[0] = textOf(*key);
  }

private:
  static bool isKeyOf(const Node &node, const Block &body) {
    const auto *pipeline = node.as<Pipeline>();
    return pipeline != nullptr && std::ranges::any_of(pipeline->steps, [&](const Step &step) {
             return step.onlyMatchesKeys() && &step.body.value() == &body;
           });
  }

  /// Has a map over the windows of characters take them as Texts, if it makes Texts of them anyway.
  void visitPipeline(ValueId result, Pipeline &pipeline) {
    Source &source = pipeline.source;
    if (source.kind != SourceKind::Elements || pipeline.steps.size() != 1)
      return;
    Step &step = pipeline.steps[0];
    if (const Spelled *list = spellingOf(source.operands, 0); list != nullptr && makesWindows(step))
      windows_.emplace(result, Windows{*list, step.operands});
    else if (list != nullptr && !list->isDigits && step.kind == StepKind::Filter)
      filtered_.insert(result);
    const auto windows = windows_.find(source.subject());
    if (windows == windows_.end() || step.kind != StepKind::Map ||
        !spellsElement(step.body.value()))
      return;
    builder_.setOrigin(source.origin);
    const auto &[list, settings] = windows->second;
    source.operands = {
        builder_.call(op::substrings, {textOf(list), settings[0], settings[1], settings[2]})};
    source.output = Kind::Text;
    findings_.takingSubstrings[&step.body.value()] = list.isDigits;
  }

  /// Whether all that the body does with its element is to join it or rearrange it, and it gives no
  /// List.
  bool spellsElement(const Block &body) const {
    if (body.diverges() || version_[body.yields[0]].type.mayBe(Kind::List))
      return false;
    int uses = 0;
    forEachUseInBlock(body, [&](ValueId used) { uses += int{used == body.element()}; });
    return uses > 0 && uses == std::ranges::count_if(body.nodes, [&](const Node &node) {
                         return node.as<Call>() != nullptr &&
                                (counterpartOnText(node.primitive()) != nullptr ||
                                 (node.calls(op::join) && isEmptyText(node.operands[1]))) &&
                                node.operands[0] == body.element();
                       });
  }

  /// Only within one block, so that no work moves into a loop; a short constant is no work.
  const Spelled *spellingOf(const std::vector<ValueId> &values, size_t which) const {
    const auto found =
        which < values.size() ? findings_.spelled.find(values[which]) : findings_.spelled.end();
    return found != findings_.spelled.end() &&
                   (found->second.block == &block_ || isShortConstant(found->second))
               ? &found->second
               : nullptr;
  }

  bool isShortConstant(const Spelled &list) const {
    constexpr int64_t longest = 64;
    const std::optional<rt::Owned> &text = version_[list.subject].constant;
    return !list.isDigits && text && (*text)->text().length <= longest;
  }

  ValueId note(ValueId list, Spelled spelled) {
    spelled.block = &block_;
    findings_.spelled.emplace(list, spelled);
    return list;
  }

  ValueId textOf(const Spelled &list) {
    if (!list.isUnspelled)
      return list.subject;
    const std::pair key(list.subject, version_.constantNumber(list.base.value_or(builder_.none())));
    if (!digits_.contains(key))
      digits_.emplace(key, list.base
                               ? builder_.call(op::placeCharacters, {list.subject, *list.base})
                               : builder_.call(op::digitCharacters, {list.subject}));
    return digits_.at(key);
  }

  Spelling spell(const Spelled &list) { return {textOf(list), list.isDigits}; }

  /// For a call of `toBase`. Once its check is made apart, its List can go if nothing uses it.
  ValueId placesOf(const Node &call) {
    const ValueId natural = builder_.call(op::requireNatural, {call.operands[0]});
    return note(
        builder_.collect(builder_.from(SourceKind::Places, {natural, call.operands[1]})),
        {.subject = natural, .isDigits = true, .isUnspelled = true, .base = call.operands[1]});
  }

  ValueId listOf(ValueId text, bool isDigits) {
    if (!isDigits)
      return note(builder_.call(op::characters, {text}), {text, isDigits});
    Pipeline digits = builder_.from(SourceKind::Codes, {text});
    builder_.addStep(digits, StepKind::Map, [&](ValueId code, ValueId) {
      version_.setRange(code, between(0, 0x10FFFF));
      return builder_.call(op::bitAnd, {code, builder_.count(0x0F)});
    });
    return note(builder_.collect(std::move(digits)), {text, isDigits});
  }

  bool isEmptyText(ValueId value) const {
    const std::optional<rt::Owned> &constant = version_[value].constant;
    return constant && (*constant)->isText() && (*constant)->text().length == 0;
  }

  /// Gives what stands for the call's result, if the call can go.
  std::optional<ValueId> visit(const Node &call) {
    if (call.calls(op::characters) || call.calls(op::digits))
      note(call.result(), {call.operands[0], call.calls(op::digits), call.calls(op::digits)});
    if (call.calls(op::toBase) && roleOf(version_, call) == Role::Producer &&
        version_.constantNumber(call.operands[1]) <= 10)
      return placesOf(call);
    // A longer List of members is better hashed, once, before its loop.
    if (const Spelled *members = call.calls(op::contains) ? spellingOf(call.operands, 1) : nullptr;
        members != nullptr && isShortConstant(*members) &&
        version_[call.operands[0]].type.is(Kind::Text))
      return builder_.call(op::hasCharacter, {members->subject, call.operands[0]});
    if (call.calls(op::first) && tallyOf_.contains(call.operands[0]))
      return commonestPair(builder_, spell(tallyOf_.at(call.operands[0])));
    if (counterpartOnText(call.primitive()) != nullptr && filtered_.contains(call.operands[0]))
      return visit(
          call, {builder_.call(op::join, {call.operands[0], builder_.constant(rt::makeText(""))}),
                 /*isDigits=*/false});
    const Spelled *list = spellingOf(call.operands, 0);
    return list != nullptr ? visit(call, *list) : std::nullopt;
  }

  std::optional<ValueId> visit(const Node &call, const Spelled &list) {
    if (const Primitive *counterpart = counterpartOnText(call.primitive())) {
      const ValueId changed = builder_.call(*counterpart, {textOf(list)});
      if (call.calls(op::distinct))
        distinctOf_.emplace(changed, textOf(list));
      return listOf(changed, list.isDigits);
    }
    if (call.calls(op::length) && distinctOf_.contains(list.subject))
      return builder_.call(op::distinctCount, {distinctOf_.at(list.subject)});
    if (const std::optional<ValueId> text =
            reshapesList(call) ? reshapedText(builder_, call, spell(list)) : std::nullopt)
      return listOf(*text, list.isDigits);
    if (const Spelled *other = spellingOf(call.operands, 1);
        other != nullptr && other->isDigits == list.isDigits) {
      if (call.calls(op::isEqual) || call.calls(op::isUnequal))
        return builder_.call(call.primitive(), {textOf(list), textOf(*other)});
      // A filter compares with a constant's codes, and fuses with what follows.
      if ((call.calls(op::intersect) || call.calls(op::without)) && !isShortConstant(*other))
        return listOf(
            builder_.call(call.calls(op::intersect) ? op::sharedCharacters : op::unsharedCharacters,
                          {textOf(list), textOf(*other)}),
            list.isDigits);
      if (call.calls(op::concatenate))
        return listOf(builder_.call(op::cat, {textOf(list), textOf(*other)}), list.isDigits);
    }
    if (call.calls(op::join) && isEmptyText(call.operands[1]))
      return textOf(list);
    if (call.calls(op::tally))
      tallyOf_.emplace(call.result(), list);
    // Counting plain digits fuses, which is better still.
    if (call.calls(op::length) && !list.isUnspelled)
      return builder_.call(op::characterCount, {list.subject});
    return list.isDigits ? std::nullopt : visitCharacters(call, list);
  }

  std::optional<ValueId> visitCharacters(const Node &call, const Spelled &list) {
    if (call.calls(op::first) || call.calls(op::last))
      return builder_.call(call.calls(op::first) ? op::firstCharacter : op::lastCharacter,
                           {list.subject});
    if (call.calls(op::maximum) || call.calls(op::minimum))
      return extremeCharacter(builder_, list.subject, call.primitive());
    if (call.calls(op::find) && version_[call.operands[1]].type.is(Kind::Text))
      return builder_.call(op::findCharacter, {list.subject, call.operands[1]});
    // A constant is counted by a loop over the codes, which can fuse further.
    if (call.calls(op::occurrences) && version_[call.operands[1]].type.is(Kind::Text) &&
        !version_[call.operands[1]].constant)
      return builder_.call(op::countCharacter, {list.subject, call.operands[1]});

    return std::nullopt;
  }

  Version &version_;
  Block &block_;
  Builder builder_;
  Findings &findings_;
  /// The Text of each Number's digits, in each base.
  std::map<std::pair<ValueId, std::optional<double>>, ValueId> digits_;
  /// For a Text of distinct characters, the one that they are from.
  std::map<ValueId, ValueId> distinctOf_;
  /// For the windows of characters or digits: those, and the step's operands.
  struct Windows {
    Spelled list;
    std::vector<ValueId> settings;
  };
  std::map<ValueId, Windows> windows_;
  /// The Lists of some of a Text's characters. One is worth joining only to be rearranged.
  std::set<ValueId> filtered_;
  /// For a tally, what it counts.
  std::map<ValueId, Spelled> tallyOf_;
};

} // namespace

void keepTextsWhole(Version &version) {
  Findings findings;
  forEachRoot(version,
              [&](Block &root) { TextKeeper(version, root, findings).run(/*yieldsKey=*/false); });
}

} // namespace ltn::passes
