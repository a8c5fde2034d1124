#include "runtime/core/member_bitmap.h"

#include "runtime/value/list.h"

namespace ltn::rt {

Owned MemberBitmap::of(const List &list) {
  const auto integerOf = [](Value value) { return static_cast<int64_t>(keyOf(value).number()); };
  int64_t least = maxExactInteger;
  int64_t greatest = -maxExactInteger;
  for (const Value value : list) {
    if (!isInteger(keyOf(value).number()))
      return {};
    least = std::min(least, integerOf(value));
    greatest = std::max(greatest, integerOf(value));
  }
  // Up to here, it takes no more memory than the hash table.
  const int64_t wordCount = ((greatest - least) / int64_t{wordBits}) + 1;
  if (list.length == 0 || wordCount > std::max<int64_t>(2 * list.length, 1024))
    return {};

  ListBuilder bitmap(headLength + wordCount);
  bitmap.addNumber(NAN);
  bitmap.addCount(least);
  bitmap.addCopies(Value::fromBits(0), wordCount);
  for (const Value value : list) {
    const uint64_t bit = integerOf(value) - least;
    Value &word = bitmap.begin()[headLength + (bit / wordBits)];
    word = Value::fromBits(word.bits() | uint64_t{1} << (bit % wordBits));
  }
  return bitmap.finishFlat(Kind::Float);
}

} // namespace ltn::rt
