#include "runtime/functions/functions.h"
#include "runtime/functions/sort_numbers.h"
#include "runtime/value/compare.h"
#include "runtime/value/list.h"

namespace ltn::rt {

Owned fn::sort(const List &list) {
  if (!allAreNumbers(list.items()))
    return sortBy(list, list);
  ListBuilder sorted;
  sortNumbers(list.items(), sorted.reserve(list.length));
  sorted.commit(list.length);
  return sorted.finish();
}

Owned fn::sortBy(const List &list, const List &keys) {
  struct Entry {
    Value key;
    int64_t position;
  };
  Vector<Entry> entries;
  entries.reserve(list.length);
  for (int64_t position = 0; position < list.length; ++position)
    entries.push_back({.key = keys[position], .position = position});

  // Breaking ties by position makes the sort stable without memory beyond what is counted.
  std::ranges::sort(entries, [](const Entry &left, const Entry &right) {
    const std::weak_ordering byKey = order(left.key, right.key);
    return byKey != 0 ? byKey < 0 : left.position < right.position;
  });

  ListBuilder sorted(list.length);
  for (const Entry &entry : entries)
    sorted.add(list[entry.position]);
  return sorted.finish();
}

} // namespace ltn::rt
