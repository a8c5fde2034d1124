// A distribution sort. Numbers are nearly sorted after being dealt into buckets twice: once over
// main memory, into buckets of about equal size, and once within the cache, into a bucket each.
// What defeats several such rounds goes to `std::sort`.
#include "runtime/core/sort_numbers.h"

#include "runtime/core/sort_buckets.h"
#include "runtime/platform/memory.h"
#include "runtime/platform/threads.h"
#include "runtime/value/compare.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

namespace ltn::rt {
namespace {

/// Buckets up to this size are left to a final pass of insertion sort.
constexpr size_t fewNumbers = 24;
/// Up to this many are dealt into a bucket each.
constexpr size_t fitsCache = size_t{1} << 15;
/// More are dealt into this many buckets: few enough that the end of each stays in the cache.
constexpr size_t coarseBuckets = 512;
constexpr size_t fewestForThreads = size_t{1} << 17;
constexpr int mostRounds = 6;

constexpr auto isLess = [](Value left, Value right) { return left.number() < right.number(); };

/// Deals `numbers` into `dealt` bucket by bucket, and returns where each bucket ends.
Vector<size_t> deal(Values numbers, const auto &buckets, Value *dealt) {
  const size_t shares = numbers.size() >= fewestForThreads ? availableThreads() : 1;
  const auto forEachNumber = [&](Vector<size_t> &cursors, auto visit) {
    forEachIndex(shares, true, [&](size_t share) {
      size_t *own = &cursors[share * buckets.count()];
      const size_t end = numbers.size() * (share + 1) / shares;
      for (size_t index = numbers.size() * share / shares; index < end; ++index)
        visit(own[buckets.of(numbers[index])], numbers[index]);
    });
  };

  Vector<size_t> cursors(shares * buckets.count());
  forEachNumber(cursors, [](size_t &count, Value /*value*/) { ++count; });
  size_t start = 0;
  for (size_t bucket = 0; bucket < buckets.count(); ++bucket) {
    for (size_t share = 0; share < shares; ++share)
      start += std::exchange(cursors[(share * buckets.count()) + bucket], start);
  }
  forEachNumber(cursors, [dealt](size_t &cursor, Value value) { dealt[cursor++] = value; });
  cursors.erase(cursors.begin(), cursors.end() - static_cast<ptrdiff_t>(buckets.count()));
  return cursors;
}

/// Whether some bucket would get far more than its share of `sample`, and not of just one Number.
bool wouldCrowd(const EvenBuckets &buckets, Values sample) {
  struct Filling {
    size_t count;
    Value last;
    bool isMixed;
  };
  std::array<Filling, coarseBuckets> fillings{};
  for (const Value value : sample) {
    auto &[count, last, isMixed] = fillings[buckets.of(value)];
    isMixed = isMixed || (count > 0 && last.bits() != value.bits());
    last = value;
    if (++count > sample.size() / 32 && isMixed)
      return true;
  }
  return false;
}

/// `deal` for more than fit in the cache.
Vector<size_t> dealCoarsely(Values numbers, Value *dealt) {
  Vector<Value> sample(4 * coarseBuckets);
  for (size_t index = 0; index < sample.size(); ++index)
    sample[index] = numbers[scramble(index) % numbers.size()];

  const EvenBuckets even(numbers, coarseBuckets);
  if (even.canSeparate() && !wouldCrowd(even, sample))
    return deal(numbers, even, dealt);
  std::ranges::sort(sample, isLess);
  return deal(numbers, QuantileBuckets<coarseBuckets>(sample), dealt);
}

std::span<Value> bucketAt(std::span<Value> dealt, const Vector<size_t> &ends, size_t index) {
  const size_t start = index == 0 ? 0 : ends[index - 1];
  return dealt.subspan(start, ends[index] - start);
}

void insertionSort(std::span<Value> numbers) {
  for (size_t next = 1; next < numbers.size(); ++next) {
    const Value moving = numbers[next];
    size_t place = next;
    for (; place > 0 && isLess(moving, numbers[place - 1]); --place)
      numbers[place] = numbers[place - 1];
    numbers[place] = moving;
  }
}

/// Each goes straight to its place, which is the number of those that come before it. For a few,
/// that is quicker than the branches of any sort.
void sortByRank(Values numbers, std::span<Value> sorted) {
  // With as many in any case, the inner loop has no end to mispredict.
  std::array<double, mostRanked> padded{};
  for (size_t place = 0; place < padded.size(); ++place)
    padded[place] = place < numbers.size() ? numbers[place].number() : INFINITY;
  // Equal ones have one rank, and take the places from there on.
  unsigned taken = 0;
  for (const Value number : numbers) {
    const auto rank =
        std::ranges::count_if(padded, [&](double other) { return other < number.number(); });
    const int place = static_cast<int>(rank) + std::countr_one(taken >> rank);
    taken |= 1U << place;
    sorted[place] = number;
  }
}

void sortInto(Values numbers, std::span<Value> sorted, int round);

void sortInPlace(std::span<Value> numbers, int round) {
  // Copying a large bucket would cost more memory than a sort may take.
  if (numbers.size() <= fewNumbers || numbers.size() > 32 * fitsCache || round == mostRounds)
    std::ranges::sort(numbers, isLess);
  else
    sortInto(Vector<Value>(numbers.begin(), numbers.end()), numbers, round);
}

void sortManyInto(Values numbers, std::span<Value> sorted, int round) {
  const Vector<size_t> ends = dealCoarsely(numbers, sorted.data());
  forEachIndex(ends.size(), numbers.size() >= fewestForThreads, [&](size_t index) {
    if (const std::span bucket = bucketAt(sorted, ends, index);
        !std::ranges::is_sorted(bucket, isLess))
      sortInPlace(bucket, round + 1);
  });
}

void sortInto(Values numbers, std::span<Value> sorted, int round) {
  if (std::ranges::is_sorted(numbers, isLess)) {
    std::ranges::copy(numbers, sorted.begin());
    return;
  }
  if (numbers.size() > fitsCache) {
    sortManyInto(numbers, sorted, round);
    return;
  }
  const EvenBuckets buckets(numbers, numbers.size());
  if (numbers.size() <= fewNumbers || !buckets.canSeparate()) {
    std::ranges::copy(numbers, sorted.begin());
    std::ranges::sort(sorted, isLess);
    return;
  }

  const Vector<size_t> ends = deal(numbers, buckets, sorted.data());
  for (size_t index = 0; index < ends.size(); ++index) {
    if (const std::span bucket = bucketAt(sorted, ends, index); bucket.size() > fewNumbers)
      sortInPlace(bucket, round + 1);
  }
  insertionSort(sorted);
}

} // namespace

void sortNumbers(Values numbers, Value *sorted) {
  const std::span<Value> result(sorted, numbers.size());
  const auto isNaN = [](Value value) { return std::isnan(value.number()); };
  if (std::ranges::none_of(numbers, isNaN)) {
    numbers.size() <= mostRanked ? sortByRank(numbers, result) : sortInto(numbers, result, 0);
    return;
  }
  Value *end = std::ranges::remove_copy_if(numbers, sorted, isNaN).out;
  std::fill(end, sorted + numbers.size(), Value(std::numeric_limits<double>::quiet_NaN()));
  sortInPlace({sorted, end}, 0);
}

} // namespace ltn::rt
