// Strings, Lists and ranges.
#include "runtime/core/exact.h"
#include "runtime/core/functions.h"
#include "runtime/value/numbers.h"
#include "runtime/value/update.h"
#include "runtime/xenbln/functions.h"
#include "runtime/xenbln/machine.h"
#include "runtime/xenbln/mixed.h"

namespace ltn::rt::xenbln {
namespace {

int64_t charactersIn(const Text &text) {
  return text.isAscii ? text.length : utf8::countCharacters(text.view());
}

Owned joinedAsStrings(Value left, Value right) {
  return extended(stringOf(left)->text(), stringOf(right)->text().view());
}

Owned progression(Owned next, Value step, Value count) {
  const double length = std::max(nearestDouble(count), 0.0);
  requireLength(length);
  ListBuilder list(static_cast<int64_t>(length));
  for (; list.size() < static_cast<int64_t>(length); next = exact::add(next, step))
    list.add(next);
  return list.finish();
}

} // namespace

Owned splitAt(const Text &text, Value separator) {
  return fn::split(text, stringOf(separator)->text());
}

Owned length(Value value) {
  if (value.isList())
    return Value::ofSmall(value.list().length);
  return value.isText() ? Owned(Value::ofSmall(charactersIn(value.text()))) : asNumber(value);
}

Owned reverse(Value value) {
  if (value.isList())
    return fn::reverse(value.list());
  return fn::reversedCharacters(stringOf(value)->text());
}

Owned upper(Value value) { return fn::upper(stringOf(value)->text()); }
Owned lower(Value value) { return fn::lower(stringOf(value)->text()); }

Owned capital(Value value) {
  const Owned string = stringOf(value);
  std::string_view rest = string->text().view();
  if (rest.empty())
    return makeText("");
  const Owned initial = upper(makeCharacter(utf8::takeFirst(rest)));
  return extended(initial->text(), rest);
}

Owned characterAt(Value place, Value value) {
  const Owned string = stringOf(value);
  std::string_view rest = string->text().view();
  int64_t skipped = placeOf(place);
  if (skipped < 0 || skipped >= std::ssize(rest))
    return makeText("");
  if (string->text().isAscii)
    return makeCharacter(rest[skipped]);
  for (; skipped > 0 && !rest.empty(); --skipped)
    utf8::takeFirst(rest);
  return rest.empty() ? makeText("") : makeCharacter(utf8::takeFirst(rest));
}

Owned distance(Value left, Value right) {
  return Value::ofSmall(
      static_cast<int64_t>(fn::editDistance(stringOf(left)->text(), stringOf(right)->text())));
}

Owned character(Value value) {
  if (value.isInteger() || value.isFloat()) {
    const auto code = static_cast<int64_t>(std::clamp(std::floor(nearestDouble(value)), -1.0, 1e9));
    return makeCharacter(utf8::isScalar(code) ? code : 0xFFFD);
  }
  if (value.isText()) {
    std::string_view text = value.text().view();
    return Value::ofSmall(text.empty() ? 0 : utf8::takeFirst(text));
  }
  if (!value.isList())
    return same(value, invalid) ? makeText("invalid type") : stringOf(value);
  ListBuilder each(value.list().length);
  for (const Value item : value.list())
    each.add(character(item));
  return each.finish();
}

Owned joinStrings(Value left, Value right) {
  if (same(left, undefined))
    return same(right, undefined) ? makeText("") : stringOf(right);
  return same(right, undefined) ? stringOf(left) : joinedAsStrings(left, right);
}

Owned joinLists(Value left, Value right) {
  return extended(asList(left)->list(), asList(right)->list().items());
}

Owned join(Value left, Value right) {
  return left.isList() && right.isList() ? joinLists(left, right) : joinedAsStrings(left, right);
}

Owned withItem(Owned list, Value item) { return appended(std::move(list), {&item, 1}); }
Owned quine(Value value, Value source) {
  return joinedAsStrings(makeText("Š"), value.isText() ? value : source);
}

Owned lengthOfRange(Value last) {
  const Owned count = successor(absolute(last));
  requireLength(nearestDouble(count));
  return count;
}

Owned range(Value from, Value to) {
  const Owned span = exact::subtract(asInt(to), asInt(from));
  return progression(asInt(from), sign(span), lengthOfRange(span));
}

Owned rangeFromZero(Value to) { return range(Value::ofSmall(0), to); }
Owned rangeFromOne(Value to) { return range(Value::ofSmall(1), successor(asInt(to))); }
Owned alsoFromOne(Value to) { return rangeFromOne(to); }

Owned stepRange(Value from, Value to, Value step) {
  const Owned stride = asInt(step);
  if (!stride->isTrue())
    return Value(emptyList());
  return progression(
      asInt(from), stride,
      negative(exact::flooredQuotient(exact::subtract(asInt(from), asInt(to)), stride)));
}

Owned passesOver(Value subject) noexcept {
  if (subject.isText())
    return Value::ofSmall(charactersIn(subject.text()));
  if (subject.isInteger())
    return Value::ofSmall(
        static_cast<int64_t>(std::clamp<double>(nearestDouble(subject), 0, mostPasses)));
  return Value::ofSmall(int64_t{same(subject, Value::ofBool(true))});
}

Owned charactersIfString(Value subject) {
  return subject.isText() ? asList(subject) : Owned(undefined);
}

} // namespace ltn::rt::xenbln
