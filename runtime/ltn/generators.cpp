// The functions with which L=tn makes Lists longer, or from nothing: `g` and `b`.
#include "runtime/ltn/functions.h"
#include "runtime/platform/error.h"
#include "runtime/value/list.h"
#include "runtime/value/number_text.h"
#include "runtime/value/operands.h"
#include "runtime/value/text.h"

#include <array>

namespace ltn::rt {
namespace {

constexpr std::array<std::u32string_view, listen::alphabetCount> alphabets = {
    U"ABCDEFGHIJKLMNOPQRSTUVWXYZ",    U"abcdefghijklmnopqrstuvwxyz",
    U"ABCDEFGHIJKLMNOPQRSTUVWXYZÅÄÖ", U"abcdefghijklmnopqrstuvwxyzåäö",
    U"ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩ",      U"αβγδεζηθικλμνξοπρςτυφχψω",
    U"АБЦДЕФГХИЙКЛМНОПQРСТУВЩХЫЗ",    U"абцдефгхийклмноп\u0301рстувщхыз",
};

Owned growNumbers(const List &list, int64_t each, double step) {
  ListBuilder grown(
      static_cast<int64_t>(fn::checkedLength(fn::length(list) * static_cast<double>(each))));
  for (const Value start : list) {
    for (int64_t index = 0; index < each; ++index)
      grown.addNumber(start.number() + (index == 0 ? 0 : static_cast<double>(index) * step));
  }
  return grown.finish();
}

Owned growText(const Text &text, int64_t each, int64_t step) {
  TextBuilder grown(static_cast<int64_t>(
      fn::checkedLength(fn::characterCount(text) * static_cast<double>(each))));
  for (std::string_view rest = text.view(); !rest.empty();) {
    int64_t code = utf8::takeFirst(rest);
    for (int64_t index = 0; index < each; ++index, code += step) {
      if (!utf8::isScalar(code))
        fail("wanted a valid code point, got ", code);
      grown.addCharacter(static_cast<char32_t>(code));
    }
  }
  return grown.finish();
}

} // namespace

Owned listen::grow(const List &list, double count, double step) {
  const int64_t each = std::max<int64_t>(toCount(count) + 1, 0);
  if (list.length == 0 || !list[0].isText()) {
    requireAll(Kind::Float, list.items());
    return growNumbers(list, each, step);
  }
  requireAll(Kind::Text, list.items());
  ListBuilder grown(list.length);
  for (const Value text : list)
    grown.add(growText(text.text(), each, toCount(step)));
  return grown.finish();
}

double listen::alphabetLength(double which, double count) {
  if (const int64_t index = toCount(which); index < 0 || index >= std::ssize(alphabets))
    fail("wanted an alphabet from 0 to ", alphabets.size() - 1, ", got ", showNumber(which));
  return fn::checkedLength(static_cast<double>(toCountFrom(0, count)));
}

Owned listen::letter(double validAlphabet, double index) {
  const std::u32string_view letters = alphabets[static_cast<int64_t>(validAlphabet)];
  return makeCharacter(letters[static_cast<size_t>(index) % letters.size()]);
}

Owned listen::alphabet(double which, double count) {
  const auto length = static_cast<int64_t>(alphabetLength(which, count));
  const int64_t period = std::ssize(alphabets[toCount(which)]);
  ListBuilder letters(length);
  for (int64_t index = 0; index < length; ++index) {
    letters.add(index < period ? letter(which, static_cast<double>(index))
                               : Owned(letters.items()[index - period]));
  }
  return letters.finish();
}

} // namespace ltn::rt
