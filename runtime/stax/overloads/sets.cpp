// The overloads that take arrays as sets, as multisets or as maps.
#include "runtime/core/functions.h"
#include "runtime/stax/arrays.h"
#include "runtime/stax/overloads.h"
#include "runtime/stax/sameness.h"

#include <bitset>

namespace ltn::rt::stax {
namespace {

/// The elements that are not the same as an earlier one, and how often each occurs.
struct Occurrences {
  explicit Occurrences(Arr list) {
    for (const Value element : list) {
      const auto [number, isNew] = index.insert(element);
      if (isNew) {
        firsts.add(element);
        counts.push_back(0);
      }
      ++counts[number];
    }
  }

  /// Uses up one occurrence, if one is left.
  bool take(Value element) {
    const std::optional<int64_t> number = index.find(element);
    return number && counts[*number]-- > 0;
  }

  Owned sortedWithCount(int64_t count) const {
    ListBuilder found;
    for (size_t number = 0; number < counts.size(); ++number) {
      if (counts[number] == count)
        found.add(firsts.items()[number]);
    }
    return sort(found.finish()->list());
  }

  SameValues index;
  ListBuilder firsts;
  Vector<int64_t> counts;
};

/// What comes of letting each element of one array use up the first equal one of another.
struct Matching {
  Owned matched;
  Owned unmatched;
  Owned leftOver;
};

Matching matchElements(Arr left, Arr right) {
  if ((left.kinds | right.kinds).within(Kind::Integer)) { // Equal ints are the same.
    Occurrences offered(right);
    return {.matched = filtered(left, [&](Value element) { return offered.take(element); }),
            .unmatched = multisetSubtract(left, right),
            .leftOver = multisetSubtract(right, left)};
  }
  Vector<Value> remaining(right.begin(), right.end());
  ListBuilder matched;
  ListBuilder unmatched;
  for (const Value element : left) {
    const auto found =
        std::ranges::find_if(remaining, [&](Value other) { return isEqual(element, other); });
    (found != remaining.end() ? matched : unmatched).add(element);
    if (found != remaining.end())
      remaining.erase(found);
  }
  return {matched.finish(), unmatched.finish(), makeList(remaining)};
}

/// Replaces each key, of which there is one every `stride` places, by what follows it.
Owned substituted(Arr list, Arr table, int64_t stride) {
  SameValues keys;
  Vector<Value> replacements;
  for (int64_t position = 0; position < table.length; position += stride) {
    const auto [number, isNew] = keys.insert(table[position]);
    replacements.resize(replacements.size() + (isNew ? 1 : 0));
    const Value afterLast = table[stride == 1 ? 0 : position];
    replacements[number] = position + 1 < table.length ? table[position + 1] : afterLast;
  }
  return mapped(list, [&](Value element) {
    const std::optional<int64_t> number = keys.find(element);
    return number ? replacements[*number] : element;
  });
}

/// For two arrays of bytes, as most strings are: the elements that are, or are not, in the other.
std::optional<Owned> selectBytes(Arr list, Arr others, bool wantsMembers) {
  constexpr size_t byteCount = 256;
  const auto byteOf = [](Value element) { return element.bits() - Value::integerTag; };
  uint64_t allBits = 0;
  std::bitset<byteCount> members;
  for (const Value other : others) {
    allBits |= byteOf(other);
    members[byteOf(other) % byteCount] = true;
  }
  for (const Value element : list)
    allBits |= byteOf(element);
  if (allBits >= byteCount)
    return std::nullopt;
  List &kept = newArrayOfInts(list.length);
  auto *const slots = reinterpret_cast<Value *>(&kept + 1);
  int64_t length = 0;
  for (const Value element : list) {
    slots[length] = element;
    length += int64_t{members[byteOf(element)] == wantsMembers};
  }
  kept.length = length;
  return Owned::adopt(kept);
}

} // namespace

Owned unique(Arr list) {
  if (list.kinds == Kind::Integer) // Equal ints are the same.
    return fn::distinct(list);
  SameValues seen;
  return filtered(list, [&](Value element) { return seen.insert(element).isNew; });
}

Owned isUniform(Arr list) { return verdict(unique(list)->list().length == 1); }

Owned count(Arr list, Num wanted) {
  return integer(std::ranges::count_if(list, [&](Value each) { return isSame(each, wanted); }));
}

Owned removeAll(Arr list, Arr unwanted) {
  if (std::optional<Owned> kept = selectBytes(list, unwanted, /*wantsMembers=*/false))
    return std::move(*kept);
  const SameValues others(unwanted);
  return filtered(list, [&](Value element) {
    return !others.contains(element) &&
           !(element.isList() && element.isTrue() && others.contains(element.list()[0]));
  });
}

Owned intersect(Arr list, Arr wanted) {
  if (std::optional<Owned> kept = selectBytes(list, wanted, /*wantsMembers=*/true))
    return std::move(*kept);
  const SameValues others(wanted);
  return filtered(list, [&](Value element) { return others.contains(element); });
}

Owned intersectOne(Num element, Arr wanted) { return intersect(wrap(element)->list(), wanted); }
Owned isSuperset(Arr list, Arr part) { return not_(removeAll(part, list)); }

Owned symmetricDifference(Arr left, Arr right) {
  return concatenate(removeAll(left, right), removeAll(right, left)->list());
}

Owned setEqual(Arr left, Arr right) {
  return verdict(intersect(left, right)->list().length == left.length &&
                 intersect(right, left)->list().length == right.length);
}

Owned multisetSubtract(Arr list, Arr unwanted) {
  Occurrences others(unwanted);
  return filtered(list, [&](Value element) { return !others.take(element); });
}

Owned removeOnce(Arr list, Num unwanted) { return multisetSubtract(list, wrap(unwanted)->list()); }
Owned multisetIntersect(Arr left, Arr right) { return matchElements(left, right).matched; }

Owned multisetEqual(Arr left, Arr right) {
  return verdict(left.length == right.length && !multisetSubtract(left, right)->isTrue());
}

Owned multisetUnion(Arr left, Arr right) {
  return concatenate(Value(left), matchElements(left, right).leftOver->list());
}

Owned multisetXor(Arr left, Arr right) {
  const Matching matching = matchElements(left, right);
  return concatenate(matching.unmatched, matching.leftOver->list());
}

Owned modes(Arr list) {
  const Occurrences tally(list);
  return list.length == 0 ? empty() : tally.sortedWithCount(std::ranges::max(tally.counts));
}

Owned rarest(Arr list) {
  const Occurrences tally(list);
  return list.length == 0 ? empty() : tally.sortedWithCount(std::ranges::min(tally.counts));
}

Owned mode(Arr list) {
  if (list.length == 0)
    return Value(-infinity);
  const Occurrences tally(list);
  const auto latest = std::max_element(tally.counts.rbegin(), tally.counts.rend());
  return tally.firsts.items()[tally.counts.rend() - latest - 1];
}

Owned translate(Arr list, Arr table) { return substituted(list, table, 2); }
Owned translateOne(Int element, Arr table) { return translate(wrap(element)->list(), table); }
Owned ringTranslate(Arr list, Arr ring) { return substituted(list, ring, 1); }

} // namespace ltn::rt::stax
