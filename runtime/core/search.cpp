// Finding values in a List, by a scan where that is done once and by a hash table where it is done
// often.
#include "runtime/core/few_counts.h"
#include "runtime/core/functions.h"
#include "runtime/core/member_bitmap.h"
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
  ListBuilder table;
  // A small table can afford to be so empty that a probe is seldom mispredicted.
  // But a tiny one may be made for each turn of an outer loop.
  const int64_t sparseness = std::min<int64_t>(list.length, 31);
  const int64_t spare =
      std::max(list.length / 2, std::min<int64_t>(sparseness * list.length, 8192));
  const auto slots = std::bit_ceil(static_cast<uint64_t>(list.length + spare + 1));
  table.addCopies(notFound, static_cast<int64_t>(slots));
  // Backwards, so that the first position of a value is the one that stays.
  for (int64_t position = list.length - 1; position >= 0; --position)
    table.begin()[probe(list, table.items(), list[position])] = Value::ofCount(position);
  return table.finish();
}

Owned fn::memberTable(const List &list) {
  const Owned bitmap = MemberBitmap::of(list);
  return bitmap->isNone() ? positionTable(list) : bitmap;
}

double fn::findByProbing(const List &list, const List &table, Value value) noexcept {
  return table.items()[probe(list, table.items(), value)].number();
}

} // namespace ltn::rt
