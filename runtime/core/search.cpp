// Finding values in a List, by a scan where that is done once and by a hash table where it is done
// often.
#include "runtime/core/few_counts.h"
#include "runtime/core/functions.h"
#include "runtime/core/member_bitmap.h"
#include "runtime/value/update.h"
#include "runtime/value/value_index.h"

namespace ltn::rt {
namespace {

constexpr double notFound = -1;

Owned selectByMembership(const List &list, const List &other, bool wantsMembers) {
  // Hashing costs more than it saves when either side is tiny.
  constexpr int64_t fewestToHash = 8;
  const bool hashes = std::min(list.length, other.length) >= fewestToHash;
  ValueIndex members;
  for (const Value value : hashes ? other.items() : Values())
    members.insert(value);

  ListBuilder selected;
  for (const Value value : list) {
    if ((hashes ? members.find(value).has_value() : fn::contains(value, other)) == wantsMembers)
      selected.add(value);
  }
  return selected.finish();
}

/// The slot of `table` that holds the position of `value` in `list`, or else an empty one.
size_t probe(const List &list, Values table, Value value) {
  const auto search = [&](uint64_t hash, const auto &matches) {
    const size_t mask = table.size() - 1;
    for (size_t slot = hash & mask;; slot = (slot + 1) & mask) {
      const double position = table[slot].number();
      if (position < 0 || matches(list[static_cast<int64_t>(position)]))
        return slot;
    }
  };
  if (!ShortText::suits(value))
    return search(hashOf(value), [&](Value each) { return areEqual(each, value); });
  const ShortText text(value.text());
  return search(text.hash(), [&](Value each) { return text.equals(each); });
}

/// For a table of that many values.
size_t slotsFor(int64_t count) {
  // A small table can afford to be so empty that a probe is seldom mispredicted. But a tiny one may
  // be made for each turn of an outer loop.
  const int64_t sparseness = std::min<int64_t>(count, 31);
  const int64_t spare = std::max(count / 2, std::min<int64_t>(sparseness * count, 8192));
  return std::bit_ceil(static_cast<size_t>(count + spare + 1));
}

/// None if the List has more than `mostValues` distinct ones.
Owned positionsIn(const List &list, size_t slots, int64_t mostValues = INT64_MAX) {
  ListBuilder table;
  table.addCopies(notFound, static_cast<int64_t>(slots));
  for (int64_t position = 0; position < list.length; ++position) {
    Value &slot = table.begin()[probe(list, table.items(), list[position])];
    if (slot.number() != notFound)
      continue;
    if (--mostValues < 0)
      return {};
    slot = Value::ofCount(position);
  }
  return table.finishFlat(Kind::Float);
}

} // namespace

bool fn::contains(Value value, const List &list) noexcept { return find(list, value) != notFound; }

double fn::find(const List &list, Value value) noexcept {
  const Value *found =
      std::ranges::find_if(list, [&](Value each) { return areEqual(each, value); });
  return found != list.end() ? static_cast<double>(found - list.begin()) : notFound;
}

double fn::occurrences(const List &list, Value value) noexcept {
  return static_cast<double>(
      std::ranges::count_if(list, [&](Value each) { return areEqual(each, value); }));
}

Owned fn::repeated(const List &list) {
  if (list.length <= FewCounts::longestList) {
    const FewCounts few(list);
    ListBuilder result(list.length - std::ssize(few.values()));
    for (int64_t position = 0; position < list.length; ++position) {
      if (few.countAt(position) > 1)
        result.add(list[position]);
    }
    return result.finish();
  }
  ValueIndex index;
  Vector<bool> repeats;
  Vector<int64_t> numbers;
  numbers.reserve(list.length);
  // In pieces, as the look-ups of a large table are quicker together.
  ValueIndex::Entries entries;
  for (Values rest = list.items(), some; !rest.empty(); rest = rest.subspan(some.size())) {
    some = rest.first(std::min(rest.size(), entries.size()));
    index.insertAll(some, entries);
    repeats.resize(index.values().size());
    for (const auto &[number, isNew] : std::span(entries).first(some.size())) {
      repeats[number] = !isNew;
      numbers.push_back(number);
    }
  }
  ListBuilder result;
  for (int64_t position = 0; position < list.length; ++position) {
    if (repeats[numbers[position]])
      result.add(list[position]);
  }
  return result.finish();
}

Owned fn::intersect(const List &list, const List &other) {
  return selectByMembership(list, other, true);
}

Owned fn::without(const List &list, const List &other) {
  return selectByMembership(list, other, false);
}

Owned fn::positionTable(const List &list) {
  // A long List often has few values, and their table then stays in the cache.
  for (int64_t few = 1 << 14; 4 * few < list.length; few *= 8) {
    if (Owned table = positionsIn(list, slotsFor(2 * few), few); !table->isNone())
      return table;
  }
  return positionsIn(list, slotsFor(list.length));
}

Owned fn::noteLastPosition(Owned table, const List &list) {
  // There may be a tiny table for each of millions of groups, so only a middling one is kept
  // sparse.
  const bool isSparse = list.length >= 8 && list.length <= 4096;
  if (const int64_t needed = isSparse ? 8 * list.length : list.length + (list.length / 2) + 1;
      needed > table->list().length)
    return positionsIn(list, std::bit_ceil(static_cast<size_t>(needed)));
  table = unshared(std::move(table));
  const int64_t last = list.length - 1;
  slotsIfUnshared(table)[probe(list, table->list().items(), list[last])] = Value::ofCount(last);
  return table;
}

Owned fn::countTable(const List &list, const List &table) {
  ListBuilder counts;
  counts.addCopies(0.0, table.length);
  for (const Value value : list) {
    Value &count = counts.begin()[probe(list, table.items(), value)];
    count = count.number() + 1;
  }
  return counts.finishFlat(Kind::Float);
}

double fn::countWithTables(const List &list, const List &table, const List &counts,
                           Value value) noexcept {
  return counts.items()[probe(list, table.items(), value)].number();
}

Owned fn::memberTable(const List &list) {
  const Owned bitmap = MemberBitmap::of(list);
  return bitmap->isNone() ? positionTable(list) : bitmap;
}

double fn::findByProbing(const List &list, const List &table, Value value) noexcept {
  return table.items()[probe(list, table.items(), value)].number();
}

} // namespace ltn::rt
