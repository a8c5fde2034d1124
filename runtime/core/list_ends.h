// Where the elements lie that `take` and `drop` give. A function makes a view of them, and a loop
// may only point a header in its frame there.
#pragma once

#include "runtime/value/operands.h"

namespace ltn::rt {

inline Values takenFrom(const List &list, double count) {
  const int64_t wanted = toCount(count);
  const int64_t length = std::min(std::abs(wanted), list.length);
  return wanted < 0 ? list.items().last(length) : list.items().first(length);
}

inline Values leftOf(const List &list, double count) {
  const int64_t unwanted = toCount(count);
  const int64_t length = std::max<int64_t>(list.length - std::abs(unwanted), 0);
  return unwanted < 0 ? list.items().first(length) : list.items().last(length);
}

} // namespace ltn::rt
