// Stable sorting of any values, by the quickest way that the keys allow: as bare doubles, by
// counting, or by a few bytes at a time.
#include "runtime/core/functions.h"
#include "runtime/core/sort_numbers.h"
#include "runtime/platform/threads.h"
#include "runtime/value/compare.h"
#include "runtime/value/list.h"
#include "runtime/value/number_text.h"

#include <numeric>

namespace ltn::rt {
namespace {

/// A counting sort, if the keys are integers that lie about as close as there are many. Lengths,
/// counts and ranks, the usual keys, do.
std::optional<Owned> sortByCounting(const List &list, const List &keys) {
  double least = INFINITY;
  double greatest = -INFINITY;
  for (const Value key : keys) {
    const double number = keyOf(key).number();
    if (!isInteger(number))
      return std::nullopt;
    least = std::min(least, number);
    greatest = std::max(greatest, number);
  }
  if (keys.length == 0 || greatest - least > 2 * fn::length(keys))
    return std::nullopt;

  const auto rankOf = [&](Value key) { return static_cast<int64_t>(nearestDouble(key) - least); };
  Vector<int64_t> places(rankOf(greatest) + 1);
  for (const Value key : keys)
    ++places[rankOf(key)];
  std::exclusive_scan(places.begin(), places.end(), places.begin(), int64_t{0});

  ListBuilder sorted;
  Value *slots = sorted.reserve(list.length);
  for (int64_t position = 0; position < list.length; ++position) {
    prefetchAhead(list.items(), position);
    slots[places[rankOf(keys[position])]++] = Owned(list[position]).leak();
  }
  sorted.commit(list.length);
  return sorted.finishAsPermutationOf(list);
}

/// How many bytes of a Text its abbreviation holds whole.
constexpr size_t abbreviatedBytes = 7;

std::string_view restOf(const Text &text, size_t skipped) {
  return text.view().substr(std::min(skipped, text.view().size()));
}

/// Bits that order keys as far as they differ, so that most comparisons follow no pointer. For
/// Texts that are known to start alike, those bytes may be `skipped`.
uint64_t abbreviate(Value key, size_t skipped = 0) {
  constexpr int kindShift = 62;
  uint64_t detail = 0;
  if (key.isNumber()) {
    // Read as integers, negative doubles count the wrong way, and come after the others.
    const Value nearest = keyOf(nearestDouble(key));
    detail = nearest.number() < 0 ? ~nearest.bits() : nearest.bits() | uint64_t{1} << 63;
  } else if (key.isText()) {
    const std::string_view rest = restOf(key.text(), skipped);
    const ShortBytes::Lanes start =
        ShortBytes(rest.data()).first(std::min<int64_t>(std::ssize(rest), sizeof detail));
    detail = __builtin_bswap64(std::bit_cast<std::array<uint64_t, 2>>(start)[0]);
  } else if (key.isList() && key.list().length > 0 && !key.list()[0].isList()) {
    detail = abbreviate(key.list()[0]);
  } else if (key.isRecord() || (key.isList() && key.list().length > 0)) {
    detail = ~uint64_t{0};
  }
  const uint64_t rank =
      depthOf(key) > 0 ? 3 : (2 * uint64_t{key.isText()}) + uint64_t{key.isNumber()};
  return rank << kindShift | detail >> (64 - kindShift);
}

/// Whether the same abbreviation means an equal key, if this holds of both.
bool abbreviationIsWhole(Value key, size_t skipped) {
  if (key.isFloat()) // It has lost just the last two bits.
    return (key.bits() & 3) == 0;
  return key.isText() && restOf(key.text(), skipped).size() <= abbreviatedBytes &&
         !key.text().view().ends_with('\0');
}

struct SortEntry {
  uint64_t abbreviation;
  int64_t position : 63;
  bool isWhole : 1;

  static SortEntry of(const List &keys, int64_t position, size_t skipped = 0) {
    return {.abbreviation = abbreviate(keys[position], skipped),
            .position = position,
            .isWhole = abbreviationIsWhole(keys[position], skipped)};
  }
};

/// Breaking ties by position makes the sort stable without memory beyond what is counted.
void sortByComparing(std::span<SortEntry> entries, const List &keys) {
  std::ranges::sort(entries, [&](const SortEntry &left, const SortEntry &right) {
    if (left.abbreviation != right.abbreviation)
      return left.abbreviation < right.abbreviation;
    const std::weak_ordering byKey = left.isWhole && right.isWhole
                                         ? std::weak_ordering::equivalent
                                         : order(keys[left.position], keys[right.position]);
    return byKey != 0 ? byKey < 0 : left.position < right.position;
  });
}

/// For entries with one abbreviation: gives them that of the bytes after the `skipped`, unless that
/// would not tell them apart.
bool abbreviateFurther(std::span<SortEntry> entries, const List &keys, size_t skipped) {
  // Each round may add eight levels of recursion.
  constexpr size_t mostSkipped = 8 * abbreviatedBytes;
  if (skipped > mostSkipped || !keys[entries[0].position].isText() ||
      std::ranges::all_of(entries, [](const SortEntry &entry) { return entry.isWhole; }))
    return false;
  for (SortEntry &entry : entries)
    entry = SortEntry::of(keys, entry.position, skipped);
  return true;
}

/// Deals many entries into buckets, in place, by the highest byte's worth of bits in which their
/// abbreviations differ. Unlike a comparison, that has no branch to mispredict.
void sortEntries(std::span<SortEntry> entries, const List &keys, size_t skipped = 0) {
  constexpr size_t fewEntries = 48;
  uint64_t differences = 0;
  for (const SortEntry &entry : entries)
    differences |= entry.abbreviation ^ entries[0].abbreviation;
  if (entries.size() <= fewEntries || differences == 0) {
    skipped += abbreviatedBytes;
    if (entries.size() > fewEntries && abbreviateFurther(entries, keys, skipped))
      sortEntries(entries, keys, skipped);
    else
      sortByComparing(entries, keys);
    return;
  }
  const int shift = std::max(static_cast<int>(std::bit_width(differences)), 8) - 8;
  const auto bucketOf = [&](const SortEntry &entry) { return entry.abbreviation >> shift & 0xFF; };
  std::array<size_t, 256> next{};
  std::array<size_t, 256> ends{};
  for (const SortEntry &entry : entries)
    ++ends[bucketOf(entry)];
  std::exclusive_scan(ends.begin(), ends.end(), next.begin(), size_t{0});
  std::inclusive_scan(ends.begin(), ends.end(), ends.begin());
  // Each swap puts one entry in its bucket, and none waits for the one before.
  for (size_t placed = 0; placed < entries.size();) {
    for (size_t bucket = 0; bucket < next.size(); ++bucket) {
      for (size_t place = next[bucket]; place < ends[bucket]; ++place, ++placed)
        std::swap(entries[place], entries[next[bucketOf(entries[place])]++]);
    }
  }
  const auto sortBucket = [&](size_t bucket) {
    const size_t start = bucket > 0 ? ends[bucket - 1] : 0;
    if (ends[bucket] - start > 1)
      sortEntries(entries.subspan(start, ends[bucket] - start), keys, skipped);
  };
  // If one bucket has most entries, threads do better to share its buckets.
  constexpr size_t fewestForThreads = size_t{1} << 14;
  std::adjacent_difference(ends.begin(), ends.end(), next.begin());
  if (entries.size() >= fewestForThreads && std::ranges::max(next) < entries.size() / 4) {
    forEachIndex(ends.size(), /*worthThreads=*/true, sortBucket);
    return;
  }
  for (size_t bucket = 0; bucket < ends.size(); ++bucket)
    sortBucket(bucket);
}

/// Each goes straight to its place, which is the number of those that come before it.
Owned sortFew(const List &list, const List &keys) {
  std::array<uint64_t, mostRanked> abbreviations;
  std::transform(keys.begin(), keys.end(), abbreviations.begin(),
                 [](Value key) { return abbreviate(key); });
  ListBuilder sorted;
  Value *slots = sorted.reserve(list.length);
  for (int64_t which = 0; which < list.length; ++which) {
    int64_t rank = 0;
    for (int64_t other = 0; other < list.length; ++other) {
      rank += int64_t{abbreviations[other] < abbreviations[which]};
      if (((abbreviations[other] ^ abbreviations[which]) | uint64_t{other == which}) == 0)
          [[unlikely]] {
        const std::weak_ordering byKey = order(keys[other], keys[which]);
        rank += int64_t{byKey != 0 ? byKey < 0 : other < which};
      }
    }
    slots[rank] = Owned(list[which]).leak();
  }
  sorted.commit(list.length);
  return sorted.finishAsPermutationOf(list);
}

/// Small Integers are exact as doubles, and are sorted as those.
void sortSmall(Values integers, Value *sorted) {
  ListBuilder doubles;
  Value *unsorted = doubles.reserve(std::ssize(integers));
  smallToDoubles(integers, unsorted);
  sortNumbers({unsorted, integers.size()}, sorted);
  doublesToSmall({sorted, integers.size()});
}

} // namespace

Owned fn::sort(const List &list) {
  const bool areFloats = allAreFloats(list.items());
  if (!areFloats && !allAreSmall(list.items()))
    return sortBy(list, list);
  ListBuilder sorted;
  (areFloats ? sortNumbers : sortSmall)(list.items(), sorted.reserve(list.length));
  sorted.commit(list.length);
  return sorted.finishAsPermutationOf(list);
}

bool fn::isSorted(const List &list) noexcept { return std::ranges::is_sorted(list, comesBefore); }

double fn::rankAmong(const List &keys, Value key, Value fall) noexcept {
  const auto staysAhead = [&](Value each) { return comesBefore(key, each) == fall.isTrue(); };
  return static_cast<double>(std::ranges::partition_point(keys, staysAhead) - keys.begin());
}

Owned fn::sortBy(const List &list, const List &keys) {
  if (list.items().size() <= mostRanked)
    return sortFew(list, keys);
  if (std::optional<Owned> sorted = sortByCounting(list, keys))
    return std::move(*sorted);

  Vector<SortEntry> entries(list.length);
  for (int64_t position = 0; position < list.length; ++position)
    entries[position] = SortEntry::of(keys, position);
  sortEntries(entries, keys);

  ListBuilder sorted(list.length);
  // In two passes, so that the second knows which counts it is about to change.
  Value *slots = sorted.reserve(list.length);
  std::ranges::transform(entries, slots,
                         [&](const SortEntry &entry) { return list[entry.position]; });
  for (int64_t position = 0; position < list.length; ++position) {
    prefetchAhead(Values(slots, list.length), position);
    retain(slots[position]);
  }
  sorted.commit(list.length);
  return sorted.finishAsPermutationOf(list);
}

} // namespace ltn::rt
