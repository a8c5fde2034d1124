// The overloads that spell values out as strings, and join or decorate those.
#include "runtime/core/functions.h"
#include "runtime/stax/arrays.h"
#include "runtime/stax/number_forms.h"
#include "runtime/stax/overloads.h"
#include "runtime/stax/strings.h"

namespace ltn::rt::stax {
namespace {

void addLongForm(ListBuilder &out, Value number) {
  for (const char letter : longForm(requireNum(number)))
    out.add(integer(letter));
}

void addLeaves(ListBuilder &out, Arr list) {
  for (const Value element : list)
    element.isList() ? addLeaves(out, element.list()) : out.add(requireNum(element));
}

void addAsData(TextBuilder &out, Value value) {
  if (!value.isList()) {
    out.add(longForm(requireNum(value)));
    return;
  }
  out.add('[');
  for (const Value &element : value.list()) {
    out.add(&element == value.list().begin() ? "" : ", ");
    addAsData(out, element);
  }
  out.add(']');
}

Owned enclosed(char opening, Arr list, char closing) {
  return append(prepend(integer(opening), list), integer(closing));
}

} // namespace

Owned numberString(Num number) {
  return number.isSmall() ? stringOfSmall(number.small()) : stringOf(shortForm(number));
}

Owned fixedPoint(Num number, Int decimals) {
  if (countOf(decimals) < 0 || countOf(decimals) > 100)
    failWanting("from 0 to 100 decimals", decimals);
  return stringOf(fixedForm(floatOf(number), static_cast<int>(decimals.small())));
}

Owned arrayString(Arr list) {
  ListBuilder text;
  for (const Value element : list)
    element.isList() ? addLeaves(text, element.list()) : addLongForm(text, element);
  return text.finish();
}

Owned unevaluate(Arr list) {
  TextBuilder text;
  addAsData(text, list);
  return stringOf(text.view());
}

Owned join(Arr list, Arr separator) {
  double length = std::max(fn::length(list) - 1, 0.0) * fn::length(separator);
  for (const Value element : list)
    length += element.isList() ? fn::length(element.list()) : 1;
  requireLength(length);
  ListBuilder text(static_cast<int64_t>(length));
  for (const Value &element : list) {
    if (&element != list.begin())
      text.addAll(separator.items());
    element.isList() ? text.addAll(element.list().items()) : addLongForm(text, element);
  }
  return text.finish();
}

Owned joinSpaces(Arr list) { return join(list, wrap(integer(0))->list()); }
Owned joinLines(Arr list) { return join(list, wrap(integer('\n'))->list()); }
Owned lineFeeds(Int count) { return repeat(wrap(integer('\n'))->list(), count); }

Owned zeroFill(Arr list, Int width) {
  ListBuilder leaves;
  addLeaves(leaves, list);
  const int64_t wanted = countOf(width) < 0 ? leaves.size() : countOf(width);
  return padded(wanted - leaves.size(), leaves.items().last(std::min(wanted, leaves.size())), 0,
                integer('0'));
}

Owned zeroFillNumber(Num number, Int width) {
  return zeroFill(stringOf(longForm(number))->list(), width);
}

Owned parentheses(Arr list) { return enclosed('(', list, ')'); }
Owned squareBrackets(Arr list) { return enclosed('[', list, ']'); }
Owned angleBrackets(Arr list) { return enclosed('<', list, '>'); }
Owned parenthesesNumber(Num number) { return parentheses(numberString(number)->list()); }
Owned squareBracketsNumber(Num number) { return squareBrackets(numberString(number)->list()); }

Owned reflect(Arr list) {
  return translate(reverse(Value(list))->list(), stringOf(R"(())([]][{}}{<>></\\/)")->list());
}

Owned mirrorReflect(Arr list) { return concatenate(Value(list), reflect(list)->list()); }

Owned palindromeReflect(Arr list) {
  return concatenate(Value(list), reflect(dropEnd(list, integer(1))->list())->list());
}

} // namespace ltn::rt::stax
