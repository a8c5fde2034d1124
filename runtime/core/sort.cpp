// Stable sorting of any values, by the quickest way that the keys allow: as bare doubles, by
// counting, or by comparing their first eight bytes before all of them.
#include "runtime/core/functions.h"
#include "runtime/core/sort_numbers.h"
#include "runtime/value/compare.h"
#include "runtime/value/list.h"
#include "runtime/value/number_text.h"

#include <numeric>

namespace ltn::rt {
namespace {

/// A counting sort, if the keys are integers that lie about as close as there are many. Lengths,
/// counts and ranks, the usual keys, do.
std::optional<Owned> sortByCounting(const List &list, const List &keys) {
  double least = INFINITY;
  double greatest = -INFINITY;
  for (const Value key : keys) {
    const double number = keyOf(key).number();
    if (!isInteger(number))
      return std::nullopt;
    least = std::min(least, number);
    greatest = std::max(greatest, number);
  }
  if (keys.length == 0 || greatest - least > 2 * fn::length(keys))
    return std::nullopt;

  const auto rankOf = [&](Value key) { return static_cast<int64_t>(nearestDouble(key) - least); };
  Vector<int64_t> places(rankOf(greatest) + 1);
  for (const Value key : keys)
    ++places[rankOf(key)];
  std::exclusive_scan(places.begin(), places.end(), places.begin(), int64_t{0});

  ListBuilder sorted;
  Value *slots = sorted.reserve(list.length);
  for (int64_t position = 0; position < list.length; ++position) {
    prefetchAhead(list.items(), position);
    slots[places[rankOf(keys[position])]++] = Owned(list[position]).leak();
  }
  sorted.commit(list.length);
  return sorted.finishAsPermutationOf(list);
}

/// Bits that order keys as far as they differ, so that most comparisons follow no pointer.
uint64_t abbreviate(Value key) {
  constexpr int kindShift = 62;
  uint64_t detail = 0;
  if (key.isNumber()) {
    // Read as integers, negative doubles count the wrong way, and come after the others.
    const Value nearest = keyOf(nearestDouble(key));
    detail = nearest.number() < 0 ? ~nearest.bits() : nearest.bits() | uint64_t{1} << 63;
  } else if (key.isText()) {
    key.text().view().copy(reinterpret_cast<char *>(&detail), sizeof detail);
    detail = __builtin_bswap64(detail);
  } else if (key.isList() && key.list().length > 0 && !key.list()[0].isList()) {
    detail = abbreviate(key.list()[0]);
  } else if (key.isRecord() || (key.isList() && key.list().length > 0)) {
    detail = ~uint64_t{0};
  }
  const uint64_t rank =
      depthOf(key) > 0 ? 3 : (2 * uint64_t{key.isText()}) + uint64_t{key.isNumber()};
  return rank << kindShift | detail >> (64 - kindShift);
}

/// Small Integers are exact as doubles, and are sorted as those.
void sortSmall(Values integers, Value *sorted) {
  ListBuilder doubles;
  Value *unsorted = doubles.reserve(std::ssize(integers));
  smallToDoubles(integers, unsorted);
  sortNumbers({unsorted, integers.size()}, sorted);
  doublesToSmall({sorted, integers.size()});
}

} // namespace

Owned fn::sort(const List &list) {
  const bool areFloats = allAreFloats(list.items());
  if (!areFloats && !allAreSmall(list.items()))
    return sortBy(list, list);
  ListBuilder sorted;
  (areFloats ? sortNumbers : sortSmall)(list.items(), sorted.reserve(list.length));
  sorted.commit(list.length);
  return sorted.finishAsPermutationOf(list);
}

Owned fn::sortBy(const List &list, const List &keys) {
  if (std::optional<Owned> sorted = sortByCounting(list, keys))
    return std::move(*sorted);

  struct Entry {
    uint64_t abbreviation;
    int64_t position;
  };
  Vector<Entry> entries(list.length);
  for (int64_t position = 0; position < list.length; ++position)
    entries[position] = {.abbreviation = abbreviate(keys[position]), .position = position};

  // Breaking ties by position makes the sort stable without memory beyond what is counted.
  std::ranges::sort(entries, [&](const Entry &left, const Entry &right) {
    if (left.abbreviation != right.abbreviation)
      return left.abbreviation < right.abbreviation;
    const std::weak_ordering byKey = order(keys[left.position], keys[right.position]);
    return byKey != 0 ? byKey < 0 : left.position < right.position;
  });

  ListBuilder sorted(list.length);
  for (const Entry &entry : entries)
    sorted.add(list[entry.position]);
  return sorted.finishAsPermutationOf(list);
}

} // namespace ltn::rt
