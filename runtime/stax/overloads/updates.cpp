// The overloads that give an array with some elements replaced, put in or taken out.
#include "runtime/platform/error.h"
#include "runtime/stax/arrays.h"
#include "runtime/stax/machine.h"
#include "runtime/stax/overloads.h"
#include "runtime/stax/ranges.h"
#include "runtime/stax/support.h"
#include "runtime/value/update.h"

namespace ltn::rt::stax {
namespace {

int64_t countedFromStart(Arr list, Int position) {
  return countOf(position) + (countOf(position) < 0 ? list.length : 0);
}

/// Extends `list` with `filler`, if it is shorter than `length`.
Owned lengthened(Kept list, int64_t length, Value filler = integer(0)) {
  const int64_t missing = length - list->list().length;
  if (missing <= 0)
    return list;
  requireLength(static_cast<double>(missing));
  return concatenate(std::move(list), makeCopies(filler, missing)->list());
}

Values checkedPath(Arr path) {
  if (path.length > maxListDepth)
    fail("arrays would nest deeper than the limit of ", maxListDepth);
  for (const Value position : requireElements(path))
    countFrom(0, requireInt(position));
  return path.items();
}

Owned assignAlong(Kept list, Values path, Value value) {
  if (path.size() == 1)
    return assign(std::move(list), path[0], value);
  const int64_t position = countOf(path[0]);
  list = lengthened(std::move(list), position + 1, emptyList());
  // Taking the row out first leaves it with one reference, so that it too can change in place.
  Owned row = list->list()[position];
  list = replaced(std::move(list), position, integer(0));
  row = assignAlong(row->isList() ? std::move(row) : wrap(row), path.subspan(1), value);
  return replaced(std::move(list), position, row);
}

Owned overwritten(Kept list, int64_t start, Values elements) {
  for (const Value element : elements)
    list = assign(std::move(list), integer(start++), element);
  return list;
}

} // namespace

Owned assign(Kept list, Int position, Plain value) {
  const int64_t place = countedFromStart(list->list(), position);
  if (place < 0)
    list = padded(-place, list->list().items(), 0);
  return replaced(lengthened(std::move(list), place + 1), std::max<int64_t>(place, 0), value);
}

Owned assignAt(Kept list, Value place, Any value) {
  return place.isList() ? assignAlong(std::move(list), checkedPath(place.list()), value)
                        : assign(std::move(list), place, value);
}

Owned elementAtPlace(Arr list, Value place) {
  if (!place.isList()) {
    const int64_t position = countedFromStart(list, place);
    return position >= 0 && position < list.length ? list[position] : integer(0);
  }
  Value found = list;
  for (const Value position : checkedPath(place.list())) {
    const Values row = asRow(found);
    if (countOf(position) >= std::ssize(row))
      return integer(0);
    found = row[countOf(position)];
  }
  return found;
}

Owned indexOfPlace(Arr list, Value place) {
  if (place.isList())
    return checkedPath(place.list()).back();
  return integer(std::clamp<int64_t>(countedFromStart(list, place), 0, maxLength));
}

Owned placesFor(Count last) {
  if (!last.isInteger())
    return filtered(built(last)->list(),
                    [](Value place) { return place.isInteger() || place.isList(); });
  ListBuilder path;
  for (path.add(last); machine().peek().isInteger();)
    path.add(machine().pop());
  return path.size() == 1 ? path.finish() : wrap(reverse(path.finish()));
}

Owned arrayToChange(Held value) {
  Owned list = built(value);
  requireArr(list);
  return list;
}

Owned assignEach(Kept list, Arr places, Plain value) {
  for (const Value place : places) {
    if (place.isInteger() || place.isList())
      list = assignAt(std::move(list), place, value);
  }
  return list;
}

Owned assignPath(Int outer, Int inner, Plain value) {
  machine().push(outer);
  const Owned places = placesFor(inner);
  Owned list = arrayToChange(machine().pop());
  machine().push(assignEach(std::move(list), places->list(), value));
  return {};
}

Owned removeAt(Arr list, Int position) {
  const int64_t place = countedFromStart(list, position);
  if (place < 0 || place >= list.length)
    return Value(list);
  return joinedRuns({list.items().first(place), list.items().subspan(place + 1)});
}

Owned insertAt(Arr list, Int position, Any value) {
  const int64_t place = countedFromStart(list, position);
  if (place < 0)
    return prepend(value, padded(-place, list.items(), 0)->list());
  const Owned whole = lengthened(Value(list), place);
  const Values items = whole->list().items();
  return joinedRuns({items.first(place), {&value, 1}, items.subspan(place)});
}

Owned embed(Arr list, Int position, Arr part) {
  const int64_t place = countedFromStart(list, position);
  requireLength(static_cast<double>(part.length == 0 ? 0 : place));
  return overwritten(padded(-place, list.items(), 0), std::max<int64_t>(place, 0), part.items());
}

Owned embedGrid(Arr grid, Int row, Int column, Arr part) {
  int64_t position = countFrom(0, row);
  requireLength(static_cast<double>(countFrom(0, column)));
  Owned rows = Value(grid);
  for (const Value &elements : part) {
    rows = lengthened(std::move(rows), position + 1, emptyList());
    const Owned changed =
        overwritten(makeList(asRow(rows->list()[position])), countOf(column), asRow(elements));
    rows = replaced(std::move(rows), position++, changed);
  }
  return rows;
}

Owned overwriteStart(Arr part, Arr list) {
  const int64_t count = std::min(part.length, list.length);
  return joinedRuns({part.items().first(count), list.items().subspan(count)});
}

Owned overwriteEnd(Arr part, Arr list) {
  const int64_t count = std::min(part.length, list.length);
  return joinedRuns({list.items().first(list.length - count), part.items().last(count)});
}

} // namespace ltn::rt::stax
