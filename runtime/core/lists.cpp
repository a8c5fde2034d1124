// Taking elements out of a List, and putting them in. A slice shares its List's storage.
#include "runtime/core/functions.h"
#include "runtime/core/list_ends.h"
#include "runtime/platform/error.h"
#include "runtime/value/list.h"
#include "runtime/value/operands.h"
#include "runtime/value/show.h"
#include "runtime/value/update.h"

#include <cmath>

namespace ltn::rt {

static Owned sliceOf(const List &list, Values part) {
  return slice(list, part.data() - list.begin(), std::ssize(part));
}

double fn::length(const List &list) noexcept { return static_cast<double>(list.length); }

Owned fn::item(const List &list, double validIndex) noexcept {
  return list[static_cast<int64_t>(validIndex)];
}

double fn::prefetching(double position, const List & /*list*/, double /*later*/) noexcept {
  return position;
}

Owned fn::at(const List &list, double position) { return list[toIndex(position, list.length)]; }

Owned fn::setInGeneral(Owned list, double position, Value value) {
  const int64_t index = toIndex(position, list->list().length);
  // What a List records of its depth never shrinks in place, and that would bring the limit nearer.
  if (depthOf(list->list()[index]) <= depthOf(value))
    return replaced(std::move(list), index, value);
  ListBuilder result(list->list().length);
  result.addAll(list->list().items().first(index));
  result.add(value);
  result.addAll(list->list().items().subspan(index + 1));
  return result.finish();
}

Owned fn::wrap(Value value) { return makeList({value}); }
Owned fn::pair(Value first, Value second) { return makeList({first, second}); }

Owned fn::take(const List &list, double count) { return sliceOf(list, takenFrom(list, count)); }
Owned fn::drop(const List &list, double count) { return sliceOf(list, leftOf(list, count)); }

Owned fn::reverse(const List &list) {
  ListBuilder result;
  result.addAll(list.items());
  std::ranges::reverse(result);
  return result.finishAsPermutationOf(list);
}

Owned fn::rotate(const List &list, double count) {
  int64_t moved = toCount(count);
  if (list.length == 0)
    return Value(list);
  if (moved < 0 || moved >= list.length)
    moved = static_cast<int64_t>(modulo(truncate(count), length(list)));
  ListBuilder result(list.length);
  result.addAll(list.items().last(moved));
  result.addAll(list.items().first(list.length - moved));
  return result.finishAsPermutationOf(list);
}

Owned fn::insertAmongFirst(const List &list, double position, Value value, double length) {
  ListBuilder result(list.length + 1);
  result.addAll(list.items().first(toCount(position)));
  result.add(value);
  result.addAll(list.items().subspan(toCount(position)));
  if (result.size() > toCount(length))
    result.takeLast();
  return result.finish();
}

Owned fn::append(Value list, Value element) {
  return list.isList() ? extended(list.list(), {&element, 1}) : pair(list, element);
}

Owned fn::concatenate(Value left, const List &right) {
  if (!left.isList())
    fail("wanted a List on its left, got ", describe(left));
  return right.length == 0 ? Owned(left) : extended(left.list(), right.items());
}

Owned fn::appendInPlace(Owned list, Value element) {
  return list->isList() ? appended(std::move(list), {&element, 1}) : pair(list, element);
}

Owned fn::dropInPlace(Owned list, double count) {
  const List &whole = list->list();
  const int64_t length = whole.length + toCount(count);
  // What a List records of its depth never shrinks in place.
  if (length < 0 || length >= whole.length || whole.depth > 1 || !hasOneReference(whole))
    return drop(whole, count);
  return shortened(std::move(list), length);
}

Owned fn::concatenateInPlace(Owned left, const List &right) {
  return left->isList() ? appended(std::move(left), right.items()) : concatenate(left, right);
}

} // namespace ltn::rt
