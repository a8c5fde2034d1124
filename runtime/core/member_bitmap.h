// Integers that lie close together are quicker to look up in a bitmap than in a hash table, since
// far more of it stays in the cache. Like that table, it is a List of doubles, so that compiled
// code can hold it: NaN, which no slot of the table is; the least integer; and words of 32 bits.
#pragma once

#include "runtime/value/compare.h"
#include "runtime/value/number_text.h"

namespace ltn::rt {

class MemberBitmap {
public:
  /// None unless `list` has only integers, and they are close enough.
  static Owned of(const List &list);
  static bool is(const List &table) { return std::isnan(table[0].number()); }

  static bool has(const List &bitmap, Value value) {
    const double number = keyOf(value).number(); // What is no Number looks like NaN.
    if (!isInteger(number))
      return false;
    const auto bit = static_cast<uint64_t>(static_cast<int64_t>(number) -
                                           static_cast<int64_t>(bitmap[1].number()));
    const Values words = bitmap.items().subspan(headLength);
    return bit / wordBits < words.size() &&
           (words[bit / wordBits].bits() >> (bit % wordBits) & 1) != 0;
  }

private:
  static constexpr int64_t headLength = 2;
  static constexpr uint64_t wordBits = 32;
};

} // namespace ltn::rt
