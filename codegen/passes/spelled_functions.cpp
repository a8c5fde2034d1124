#include "codegen/passes/spelled_functions.h"

#include "frontend/ir/library/primitives.h"
#include "runtime/platform/utf8.h"
#include "runtime/value/text.h"

#include <map>

namespace ltn::passes {

using namespace ir;

namespace {

ValueId slicedText(Builder &builder, ValueId text, int64_t count, bool takes) {
  const ValueId cut = builder.count(count);
  const bool keepsFront = takes == (count >= 0);
  return builder.call(op::substring, {text, keepsFront ? builder.count(0) : cut,
                                      keepsFront ? cut : builder.count(rt::maxLength)});
}

ValueId rotatedText(Builder &builder, ValueId text, int64_t count) {
  const ValueId length = builder.call(op::characterCount, {text});
  const ValueId cut = builder.call(
      op::modulo, {builder.count(-count), builder.call(op::greater, {length, builder.count(1)})});
  const ValueId front = builder.call(op::substring, {text, cut, length});
  return builder.call(op::cat, {front, builder.call(op::substring, {text, builder.count(0), cut})});
}

/// The Text that spells `element`, if that is a constant character, or a constant digit.
std::optional<ValueId> characterFor(Builder &builder, ValueId element, bool isDigit) {
  const ValueInfo info = builder.version()[element];
  if (!info.constant)
    return std::nullopt;
  if (!isDigit) {
    const rt::Value text = *info.constant;
    return text.isText() && rt::utf8::countCharacters(text.text().view()) == 1
               ? std::optional(element)
               : std::nullopt;
  }
  if (!info.range || info.range->low < 0 || info.range->low > 9)
    return std::nullopt;
  return builder.constant(rt::makeCharacter('0' + info.range->low));
}

std::optional<ValueId> paddedText(Builder &builder, const Node &call, Spelling list,
                                  int64_t count) {
  constexpr int64_t mostAdded = 1 << 16;
  const std::optional<ValueId> filler = characterFor(builder, call.operands[1], list.isDigits);
  if (!filler || std::abs(count) > mostAdded)
    return std::nullopt;
  ValueId copies = builder.count(std::abs(count));
  if (call.calls(op::padTo)) {
    const ValueId lacking =
        builder.call(op::subtract, {copies, builder.call(op::characterCount, {list.text})});
    copies = builder.call(op::greater, {lacking, builder.count(0)});
  }
  const ValueId padding = builder.call(op::repeatText, {*filler, copies});
  return builder.call(op::cat, count > 0 ? std::vector{padding, list.text}
                                         : std::vector{list.text, padding});
}

} // namespace

const Primitive *counterpartOnText(const Primitive &rearrangement) {
  static const std::map<const Primitive *, const Primitive *> counterparts = {
      {&op::reverse, &op::reversedCharacters},
      {&op::sort, &op::sortedCharacters},
      {&op::squeeze, &op::squeezedCharacters},
      {&op::distinct, &op::distinctCharacters},
      {&op::repeated, &op::repeatedCharacters}};
  return counterparts.contains(&rearrangement) ? counterparts.at(&rearrangement) : nullptr;
}

bool reshapesList(const Node &call) {
  return call.calls(op::take) || call.calls(op::drop) || call.calls(op::rotate) ||
         call.calls(op::pad) || call.calls(op::padTo);
}

std::optional<ValueId> reshapedText(Builder &builder, const Node &call, Spelling list) {
  const double constant = builder.version().constantNumber(call.operands.back()).value_or(NAN);
  if (!(std::fabs(constant) <= rt::maxLength))
    return std::nullopt;
  const auto count = static_cast<int64_t>(constant);
  if (call.calls(op::rotate))
    return rotatedText(builder, list.text, count);
  if (call.calls(op::pad) || call.calls(op::padTo))
    return paddedText(builder, call, list, count);
  // A slice of digits fuses, which is better still.
  return list.isDigits ? std::nullopt
                       : std::optional(slicedText(builder, list.text, count, call.calls(op::take)));
}

ValueId extremeCharacter(Builder &builder, ValueId text, const Primitive &extreme) {
  // Characters sort as their code points do, and those vectorise.
  return builder.call(op::character,
                      {builder.call(extreme, {builder.call(op::codePoints, {text})})});
}

ValueId commonestPair(Builder &builder, Spelling list) {
  const ValueId character = builder.call(op::commonestCharacter, {list.text});
  const ValueId element =
      list.isDigits ? builder.call(op::subtract,
                                   {builder.call(op::firstCode, {character}), builder.count('0')})
                    : character;
  return builder.call(op::pair,
                      {element, builder.call(op::countCharacter, {list.text, character})});
}

} // namespace ltn::passes
