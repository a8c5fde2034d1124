// A string of Stax is an array, with eight bytes for each character. One that comes from a line of
// the input or from a number is also known as a Text. What can work on that does, and the array is
// dead code unless something else needs it.
#include "frontend/ir/library/primitives.h"
#include "frontend/stax/translate/translator.h"

namespace ltn::stax {

namespace op = ir::op;

ValueId Translator::stringOf(ValueId text) {
  const ValueId string = call(support::stringOfText, {text});
  texts_[string] = text;
  return string;
}

void Translator::print(ValueId value, bool endsLine) {
  if (const auto text = texts_.find(value); text != texts_.end())
    call(support::printText, {text->second, integer(endsLine ? 1 : 0)});
  else
    call(endsLine ? Op::printLine : Op::print, {value});
}

std::optional<ValueId> Translator::quickOnTexts(Op overload, const Operands &operands) {
  Operands texts;
  for (const ValueId operand : operands) {
    if (!texts_.contains(operand))
      return std::nullopt;
    texts.push_back(texts_.at(operand));
  }
  switch (overload) {
  case Op::upper: return stringOf(call(op::upper, texts));
  case Op::lower: return stringOf(call(op::lower, texts));
  case Op::reverse: return stringOf(call(support::reversedText, texts));
  case Op::equal: return verdictOf(call(op::isEqual, texts));
  default: return std::nullopt;
  }
}

} // namespace ltn::stax
