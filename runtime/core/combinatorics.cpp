// Permutations, subsets, combinations and pairs. Their number grows so fast that each is counted,
// and refused if need be, before any is made.
#include "runtime/core/abi.h"
#include "runtime/core/choices.h"
#include "runtime/core/functions.h"
#include "runtime/value/list.h"
#include "runtime/value/operands.h"

#include <numeric>

namespace ltn::rt {
namespace {

/// A builder for `count` Lists of `length` elements each. Fails at once if they cannot all fit.
ListBuilder roomForLists(double count, double length) {
  requireLength(count);
  requireRoomFor(count * (sizeof(Value) + sizeof(List) + (length * sizeof(Value))));
  return ListBuilder(static_cast<int64_t>(count));
}

Owned allChoices(const List &list, Choosing choosing, double size) {
  const int64_t count = Choices::count(list.length, choosing, size);
  ListBuilder result = roomForLists(static_cast<double>(count), size);
  for (Choices choices(list, choosing, toCount(size), 0); result.size() < count;)
    result.add(makeList(choices.next()));
  return result.finish();
}

} // namespace

Owned fn::permutations(const List &list) {
  return allChoices(list, Choosing::Permutations, length(list));
}
Owned fn::subsets(const List &list) {
  return allChoices(list, Choosing::Subsets, length(list) / 2);
}
Owned fn::combinations(const List &list, double size) {
  return allChoices(list, Choosing::Combinations, size);
}

double fn::choiceCount(const List &list, double choosing, double size) {
  return static_cast<double>(Choices::count(list.length, static_cast<Choosing>(choosing), size));
}

Choices *abi::newChoices(const List &list, Choosing choosing, int64_t size, int64_t first) {
  return new Choices(list, choosing, size, first);
}

void abi::deleteChoices(Choices *choices) noexcept { delete choices; }

Owned fn::cross(const List &left, const List &right) {
  ListBuilder result = roomForLists(length(left) * length(right), 2);
  for (const Value first : left) {
    for (const Value second : right)
      result.add(pair(first, second));
  }
  return result.finish();
}

} // namespace ltn::rt
