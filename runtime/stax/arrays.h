// The few ways in which nearly every instruction makes its array.
#pragma once

#include "runtime/stax/values.h"

namespace ltn::rt::stax {

/// Its elements, which must be small, are the caller's to fill in. It has one reference.
inline List &newArrayOfInts(int64_t length) {
  List &list = *ListBuilder::allocateRoot(length, length);
  list.kinds = Kind::Integer;
  list.depth = 1;
  return list;
}

/// What `elementAt` gives for each position below `length`.
Owned tabulated(int64_t length, const auto &elementAt) {
  ListBuilder result(std::max<int64_t>(length, 0));
  for (int64_t position = 0; position < length; ++position)
    result.add(elementAt(position));
  return result.finish();
}

Owned mapped(Arr list, const auto &change) {
  return tabulated(list.length, [&](int64_t position) { return change(list[position]); });
}

Owned filtered(Arr list, const auto &passes) {
  ListBuilder result;
  for (const Value element : list) {
    if (passes(element))
      result.add(element);
  }
  return result.finish();
}

Owned positionsWhere(int64_t length, const auto &passesAt) {
  ListBuilder result;
  for (int64_t position = 0; position < length; ++position) {
    if (passesAt(position))
      result.add(integer(position));
  }
  return result.finish();
}

/// The first position below `length` that passes, or -1.
Value firstPositionWhere(int64_t length, const auto &passesAt) {
  for (int64_t position = 0; position < length; ++position) {
    if (passesAt(position))
      return integer(position);
  }
  return integer(-1);
}

/// The elements of an array, or else the value itself, which must outlive the result.
inline Values asRow(const Value &value) {
  return value.isList() ? value.list().items() : Values(&value, 1);
}

inline Owned joinedRuns(std::initializer_list<Values> runs) {
  ListBuilder result;
  for (const Values run : runs)
    result.addAll(run);
  return result.finish();
}

/// `middle` with so many of `filler` before and after it. A negative count is none.
inline Owned padded(int64_t before, Values middle, int64_t after, Value filler = integer(0)) {
  ListBuilder result;
  result.addCopies(filler, std::max<int64_t>(before, 0));
  result.addAll(middle);
  result.addCopies(filler, std::max<int64_t>(after, 0));
  return result.finish();
}

/// The elements from `begin` to before `end`, as far as there are any.
inline Owned sliceOf(Arr list, int64_t begin, int64_t end) {
  begin = std::clamp<int64_t>(begin, 0, list.length);
  return slice(list, begin, std::clamp(end, begin, list.length) - begin);
}

/// Fails at once unless that many arrays of about that length fit in memory.
inline void requireRoomForArrays(double count, double length) {
  requireLength(count);
  requireRoomFor(count * (sizeof(List) + ((length + 1) * sizeof(Value))));
}

} // namespace ltn::rt::stax
