// A string of Stax is an array, with eight bytes for each character. One that comes from a line of
// the input or from a number is also known as a Text. What can work on that does, and the array is
// dead code unless something else needs it.
#include "frontend/ir/library/primitives.h"
#include "frontend/stax/translate/translator.h"
#include "runtime/stax/data.h"
#include "runtime/value/numbers.h"
#include "runtime/value/text.h"

namespace ltn::stax {

namespace op = ir::op;

ValueId Translator::stringOf(ValueId text) {
  const ValueId string = call(support::stringOfText, {text});
  texts_[string] = text;
  return string;
}

std::optional<ValueId> Translator::textOf(ValueId string) {
  constexpr int64_t longestLiteral = 256;
  if (texts_.contains(string))
    return texts_.at(string);
  const std::optional<rt::Owned> literal = path_.version()[string].constant;
  if (!literal || !(*literal)->isList() || (*literal)->list().length > longestLiteral)
    return std::nullopt;
  std::string bytes;
  for (const rt::Value code : (*literal)->list()) {
    // Code 0 prints as a space, but is not one.
    if (!code.isSmall() || code.small() < 1 || code.small() >= int64_t{rt::asciiCount})
      return std::nullopt;
    bytes += static_cast<char>(code.small());
  }
  return textConstant(bytes);
}

ValueId Translator::textConstant(std::string_view text) {
  return path_.version().addConstant(rt::makeText(text));
}

std::optional<ValueId> Translator::printedText(ValueId value) {
  const ir::MaybeRange range = path_.version()[value].range;
  if (typeOf(value).is(Kind::Integer) && range && range->low >= 0)
    return call(op::digitCharacters, {value});
  return printedAs_.contains(value) ? printedAs_.at(value) : textOf(value);
}

void Translator::noteChosenText(ValueId condition, ValueId ifTrue, ValueId ifFalse) {
  if (!path_.isReachable() || path_.knownDepth() == 0)
    return;
  // If the condition is known, there is no new value, and the old one may be used before here.
  const ValueId chosen = path_.known(0);
  if (chosen == ifTrue || chosen == ifFalse || (!textOf(ifTrue) && !textOf(ifFalse)))
    return;
  const std::optional<ValueId> first = printedText(ifTrue);
  const std::optional<ValueId> second = printedText(ifFalse);
  if (first && second)
    (textOf(ifTrue) && textOf(ifFalse) ? texts_ : printedAs_)[chosen] =
        call(op::choose, {condition, *first, *second});
}

void Translator::print(ValueId value, bool endsLine) {
  if (const std::optional<ValueId> text = printedText(value))
    call(support::printText, {*text, integer(endsLine ? 1 : 0)});
  else
    call(endsLine ? Op::printLine : Op::print, {value});
}

ValueId Translator::stringsOf(ValueId texts) {
  const ValueId strings = call(support::stringsOfTexts, {texts});
  textLists_[strings] = texts;
  return strings;
}

ValueId Translator::partOfTexts(ValueId whole, ValueId part) {
  const ValueId made = typeOf(part).is(Kind::Text) ? stringOf(part) : stringsOf(part);
  if (whole == lines_ ? linesAreNumerals_ : numerals_.contains(whole))
    numerals_.insert(made);
  return made;
}

ValueId Translator::listOfLines() {
  return partOfTexts(path_.pop(), call(op::split, {call(support::allLines), textConstant("\n")}));
}

std::optional<ValueId> Translator::quickOnTextLists(Op overload, const Operands &operands) {
  if (operands.empty() || !textLists_.contains(operands[0]))
    return std::nullopt;
  const ValueId texts = textLists_.at(operands[0]);
  if (overload == Op::reverse)
    return stringsOf(call(op::reverse, {texts}));

  if (overload == Op::joinSpaces) {
    const ValueId joined = call(support::spacedStrings, {operands[0]});
    printedAs_[joined] = call(op::join, {texts, textConstant(" ")});
    return joined;
  }
  const std::optional<ValueId> separator =
      overload == Op::join ? textOf(operands[1]) : std::nullopt;
  return separator ? std::optional(stringOf(call(op::join, {texts, *separator}))) : std::nullopt;
}

/// Those that make a Text of what is not yet one.
std::optional<ValueId> Translator::quickToTexts(Op overload, const Operands &operands) {
  const ir::MaybeRange range = operands.empty() || !typeOf(operands.back()).is(Kind::Integer)
                                   ? std::nullopt
                                   : path_.version()[operands.back()].range;
  if (overload == Op::numberString && range && range->low >= 0) {
    const ValueId string = call(support::stringOfInt, operands);
    texts_[string] = call(op::digitCharacters, operands);
    return string;
  }
  // A literal times a truth, which is how golfers choose whether to have it.
  const std::optional<ValueId> text =
      overload == Op::repeat && range && range->low >= 0 && range->high <= 1 ? textOf(operands[0])
                                                                             : std::nullopt;
  if (!text)
    return std::nullopt;
  const ValueId string =
      path_.call(op::choose, {operands[1], operands[0], emptyArray()}, Type::listOf(Kind::Integer));
  texts_[string] = call(op::choose, {operands[1], *text, textConstant("")});
  return string;
}

ValueId Translator::withoutCharacters(ValueId text, ValueId unwanted) {
  ir::Builder builder = path_.builder();
  ir::Pipeline kept = builder.from(ir::SourceKind::Characters, {text});
  builder.addStep(kept, ir::StepKind::Filter, [&](ValueId character, ValueId) {
    return builder.isFalse(builder.call(op::hasCharacter, {unwanted, character}));
  });
  return builder.call(op::join, {builder.collect(std::move(kept)), textConstant("")});
}

std::optional<ValueId> Translator::quickOnTexts(Op overload, const Operands &operands) {
  if (std::ranges::none_of(operands, [&](ValueId operand) { return texts_.contains(operand); }))
    return std::nullopt;
  Operands texts;
  for (const ValueId operand : operands) {
    const std::optional<ValueId> text = textOf(operand);
    if (!text)
      return std::nullopt;
    texts.push_back(*text);
  }
  switch (overload) {
  case Op::upper: return stringOf(call(op::upper, texts));
  case Op::lower: return stringOf(call(op::lower, texts));
  case Op::reverse: return stringOf(call(op::reversedCharacters, texts));
  case Op::evaluate:
    if (!numerals_.contains(operands[0]))
      return std::nullopt;
    return call(op::assumeWithin, {call(support::intOfNumeral, texts), integer(0),
                                   integer(rt::powersOfTen[rt::stax::mostNumeralDigits] - 1)});
  case Op::equal: return verdictOf(call(op::isEqual, texts));
  case Op::concatenate: return stringOf(call(op::cat, texts));
  case Op::splitSpaces: return stringsOf(call(op::split, {texts[0], textConstant(" ")}));
  case Op::removeAll:
    if (path_.version()[texts[1]].constant)
      return stringOf(withoutCharacters(texts[0], texts[1]));
    return std::nullopt;
  default: return std::nullopt;
  }
}

} // namespace ltn::stax
