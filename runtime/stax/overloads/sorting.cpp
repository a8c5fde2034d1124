// The overloads that sort. Stax's order is not transitive for every array, and the standard
// library's sorts may then run out of bounds. So all but ints go through a plain merge sort.
#include "runtime/core/functions.h"
#include "runtime/stax/arrays.h"
#include "runtime/stax/overloads.h"
#include "runtime/stax/support.h"

#include <numeric>

namespace ltn::rt::stax {
namespace {

Vector<int64_t> positionsInOrder(Arr keys) {
  Vector<int64_t> positions(keys.length);
  Vector<int64_t> merged(keys.length);
  std::iota(positions.begin(), positions.end(), 0);
  const auto isBefore = [&](int64_t left, int64_t right) {
    return ordering(keys[left], keys[right]) < 0;
  };
  for (int64_t width = 1; width < keys.length; width *= 2, positions.swap(merged)) {
    const auto place = [&](int64_t offset) {
      return positions.begin() + std::min(offset, keys.length);
    };
    for (int64_t start = 0; start < keys.length; start += 2 * width)
      std::merge(place(start), place(start + width), place(start + width),
                 place(start + (2 * width)), merged.begin() + start, isBefore);
  }
  return positions;
}

} // namespace

Owned sortByKeys(Arr list, Arr keys) {
  if (keys.kinds.within(Kind::Integer))
    return &list == &keys ? fn::sort(list) : fn::sortBy(list, keys);
  const Vector<int64_t> positions = positionsInOrder(keys);
  return tabulated(list.length, [&](int64_t rank) { return list[positions[rank]]; });
}

Owned sort(Arr list) { return sortByKeys(list, list); }
Owned isAscending(Arr list) { return equal(list, sort(list)); }
Owned isDescending(Arr list) { return equal(list, reverse(sort(list))); }

Owned ranks(Arr list) {
  ListBuilder result;
  result.addCopies(integer(0), list.length);
  for (int64_t rank = 0; const int64_t position : positionsInOrder(list))
    result.begin()[position] = integer(rank++);
  return result.finish();
}

Owned nextPermutation(Arr list) {
  Vector<Value> elements(list.begin(), list.end());
  std::ranges::next_permutation(elements,
                                [](Value left, Value right) { return ordering(left, right) < 0; });
  return makeList(elements);
}

} // namespace ltn::rt::stax
