// Permutations, subsets, combinations and pairs. Their number grows so fast that each is counted,
// and refused if need be, before any is made.
#include "runtime/core/functions.h"
#include "runtime/value/list.h"
#include "runtime/value/operands.h"

#include <numeric>

namespace ltn::rt {
namespace {

using Positions = Vector<int64_t>;

/// A builder for `count` Lists of `length` elements each. Fails at once if they cannot all fit.
ListBuilder roomForLists(double count, double length) {
  requireLength(count);
  requireRoomFor(count * (sizeof(Value) + sizeof(List) + (length * sizeof(Value))));
  return ListBuilder(static_cast<int64_t>(count));
}

Positions firstPositions(int64_t count) {
  Positions positions(count);
  std::iota(positions.begin(), positions.end(), 0);
  return positions;
}

Owned pick(const List &list, const Positions &positions) {
  ListBuilder picked(std::ssize(positions));
  for (const int64_t position : positions)
    picked.add(list[position]);
  return picked.finish();
}

/// Steps to the next choice in lexicographic order; false if there is none.
bool nextCombination(Positions &positions, int64_t total) {
  const int64_t size = std::ssize(positions);
  for (int64_t index = size - 1; index >= 0; --index) {
    if (positions[index] < total - size + index) {
      std::iota(positions.begin() + index, positions.end(), positions[index] + 1);
      return true;
    }
  }
  return false;
}

void addCombinations(ListBuilder &result, const List &list, int64_t size) {
  Positions positions = firstPositions(size);
  for (bool more = true; more; more = nextCombination(positions, list.length))
    result.add(pick(list, positions));
}

} // namespace

Owned fn::permutations(const List &list) {
  ListBuilder result = roomForLists(factorial(length(list)), length(list));
  Positions positions = firstPositions(list.length);
  for (bool more = true; more; more = std::ranges::next_permutation(positions).found)
    result.add(pick(list, positions));
  return result.finish();
}

Owned fn::subsets(const List &list) {
  ListBuilder result = roomForLists(power(2, length(list)), length(list) / 2);
  for (int64_t size = 0; size <= list.length; ++size)
    addCombinations(result, list, size);
  return result.finish();
}

Owned fn::combinations(const List &list, double size) {
  const int64_t chosen = toCountFrom(0, size);
  if (chosen > list.length)
    return Value(emptyList());
  ListBuilder result = roomForLists(binomial(length(list), truncate(size)), truncate(size));
  addCombinations(result, list, chosen);
  return result.finish();
}

Owned fn::cross(const List &left, const List &right) {
  ListBuilder result = roomForLists(length(left) * length(right), 2);
  for (const Value first : left) {
    for (const Value second : right)
      result.add(pair(first, second));
  }
  return result.finish();
}

} // namespace ltn::rt
