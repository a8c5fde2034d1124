// The overloads that make an array from scratch, or by joining, repeating and turning others.
#include "runtime/core/functions.h"
#include "runtime/stax/arrays.h"
#include "runtime/stax/overloads.h"
#include "runtime/stax/ranges.h"
#include "runtime/value/update.h"

namespace ltn::rt::stax {
namespace {

Owned pairsOf(int64_t count, const auto &leftAt, const auto &rightAt) {
  return tabulated(count,
                   [&](int64_t position) { return pair(leftAt(position), rightAt(position)); });
}

auto cycling(Arr list) {
  return [&list](int64_t position) { return list[position % list.length]; };
}

Owned allRotations(Arr list, int64_t direction) {
  requireRoomForArrays(fn::length(list), fn::length(list));
  return tabulated(list.length,
                   [&](int64_t count) { return rotateLeftBy(list, integer(direction * count)); });
}

} // namespace

Owned empty() { return Value(emptyList()); }
Owned isArray(Held value) { return verdict(arrayKinds.overlaps(value.kind())); }
Owned wrap(Any value) { return makeList({value}); }

Owned pair(Any left, Any right) {
  if (!left.isSmall() || !right.isSmall())
    return makeList({left, right});
  List &both = newArrayOfInts(2);
  auto *slots = const_cast<Value *>(both.begin());
  slots[0] = left;
  slots[1] = right;
  return Owned::adopt(both);
}

Owned rangeOne(Int count) {
  countFrom(0, count);
  return makeRange(integer(1), count);
}

Owned rangeZero(Int count) {
  countFrom(0, count);
  return makeRange(integer(0), count);
}

Owned range(Count from, Count to) {
  const Int first = from.isInteger() ? from : lengthOf(from);
  const Int end = to.isInteger() ? to : lengthOf(to);
  if (ordering(first, end) > 0)
    failWanting("an end that is not below " + inWords(first), end);
  return makeRange(first, subtract(end, first));
}

Owned centredRange(Int radius) {
  return range(negate(absolute(radius)), increment(absolute(radius)));
}

Owned rangeStep(Int from, Int to, Int step) {
  const Owned width = lengthOf(range(from, to));
  const Owned count = countOf(step) > 0 ? divide(nextMultiple(width, step), step) : width;
  return tabulated(countOf(count),
                   [&](int64_t index) { return add(from, multiply(integer(index), step)); });
}

Owned concatenate(Kept left, Arr right) { return appended(std::move(left), right.items()); }
Owned append(Kept list, Any element) { return appended(std::move(list), {&element, 1}); }
Owned prepend(Any element, Arr list) { return joinedRuns({{&element, 1}, list.items()}); }
Owned surround(Any middle, Any sides) {
  return joinedRuns({asRow(sides), asRow(middle), asRow(sides)});
}

Owned flatten(Arr list) {
  ListBuilder flat;
  for (const Value &element : list)
    flat.addAll(asRow(element));
  return flat.finish();
}

Owned repeat(Arr list, Int count) {
  const int64_t times = list.length == 0 ? 0 : std::abs(countOf(count));
  if (countOf(count) == 0 || countOf(count) == 1)
    return times == 0 ? empty() : Owned(list);
  requireLength(static_cast<double>(times) * fn::length(list));
  if (list.length == 1)
    return makeCopies(list[0], times);
  ListBuilder copies(times * list.length);
  for (int64_t copy = 0; copy < times; ++copy)
    copies.addAll(list.items());
  return countOf(count) < 0 ? reverse(copies.finish()) : copies.finish();
}

Owned repeatBy(Arr list, Arr counts) {
  requireElements(counts);
  ListBuilder copies;
  for (int64_t position = 0; const Value element : requireElements(list))
    copies.addCopies(element, std::abs(countOf(requireInt(counts[position++ % counts.length]))));
  return copies.finish();
}

Owned repeatEach(Arr list, Int count) {
  return list.length == 0 ? empty() : repeatBy(list, wrap(count)->list());
}

Owned cycleTo(Arr list, Int count) {
  return tabulated(countOf(count), cycling(requireElements(list)));
}

Owned reverse(Kept list) { return reversed(std::move(list)); }
Owned mirror(Arr list) { return concatenate(Value(list), reverse(Value(list))->list()); }
Owned palindrome(Arr list) {
  return concatenate(Value(list), reverse(dropEnd(list, integer(1)))->list());
}

Owned rotateLeftBy(Arr list, Int count) {
  if (list.length == 0)
    return empty();
  const int64_t start = modulo(count, integer(list.length))->small();
  return joinedRuns({list.items().subspan(start), list.items().first(start)});
}
Owned rotateRightBy(Arr list, Int count) { return rotateLeftBy(list, negate(count)); }
Owned rotateLeft(Arr list) { return rotateLeftBy(list, integer(1)); }
Owned rotateRight(Arr list) { return rotateLeftBy(list, integer(-1)); }
Owned leftRotations(Arr list) { return allRotations(list, 1); }
Owned rightRotations(Arr list) { return allRotations(list, -1); }

Owned zipShort(Arr left, Arr right) { return fn::zip(left, right); }

Owned zipCycle(Arr left, Arr right) {
  const auto [shorter, longer] = std::minmax(left.length, right.length);
  return pairsOf(shorter == 0 ? 0 : longer, cycling(left), cycling(right));
}

Owned zipEnds(Arr left, Arr right) {
  const Int count = integer(std::min(left.length, right.length));
  return zipShort(fitRight(left, count)->list(), fitRight(right, count)->list());
}

Owned zipFill(Arr left, Arr right, Num filler) {
  const auto filling = [&](Arr list) {
    return [&](int64_t position) { return position < list.length ? list[position] : filler; };
  };
  return pairsOf(std::max(left.length, right.length), filling(left), filling(right));
}

Owned pairEachWith(Arr list, Any second) { return zipCycle(list, wrap(second)->list()); }
Owned pairWithEach(Any first, Arr list) { return zipCycle(wrap(first)->list(), list); }

Owned overlay(Arr left, Arr right) {
  return tabulated(std::max(left.length, right.length), [&](int64_t position) {
    ListBuilder both;
    for (const List *list : {&left, &right}) {
      if (position < list->length)
        both.add((*list)[position]);
    }
    return maximum(both.finish()->list());
  });
}

} // namespace ltn::rt::stax
