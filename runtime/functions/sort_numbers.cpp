// A distribution sort. Each Number is dealt into a bucket by where it lies between the least and
// the greatest, so evenly spread data is nearly sorted after two rounds: one over main memory and
// one within the cache. Data that is skewed enough to defeat this goes to `std::sort`.
#include "runtime/functions/sort_numbers.h"

#include "runtime/support/memory.h"
#include "runtime/support/threads.h"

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

bool isLess(Value left, Value right) { return left.number() < right.number(); }

/// Maps Numbers to buckets, keeping their order.
class Buckets {
public:
  Buckets(Values numbers, size_t count) : count_(count) {
    double greatest = -least_;
    for (const Value value : numbers) {
      least_ = std::min(least_, value.number());
      greatest = std::max(greatest, value.number());
    }
    scale_ = static_cast<double>(count - 1) / (greatest - least_);
  }

  size_t count() const { return count_; }
  /// False if all Numbers are equal, or so close or far apart that the scale is lost.
  bool canSeparate() const { return std::isnormal(scale_); }
  size_t of(Value value) const { return static_cast<int64_t>((value.number() - least_) * scale_); }

private:
  size_t count_;
  double least_ = std::numeric_limits<double>::infinity();
  double scale_;
};

/// Deals `numbers` into `dealt` bucket by bucket, and returns where each bucket ends.
Vector<size_t> deal(Values numbers, const Buckets &buckets, Value *dealt) {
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

void insertionSort(std::span<Value> numbers) {
  for (size_t next = 1; next < numbers.size(); ++next) {
    const Value moving = numbers[next];
    size_t place = next;
    for (; place > 0 && isLess(moving, numbers[place - 1]); --place)
      numbers[place] = numbers[place - 1];
    numbers[place] = moving;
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

void sortInto(Values numbers, std::span<Value> sorted, int round) {
  const bool isFine = numbers.size() <= fitsCache;
  const Buckets buckets(numbers, isFine ? numbers.size() : coarseBuckets);
  if (numbers.size() <= fewNumbers || !buckets.canSeparate()) {
    std::ranges::copy(numbers, sorted.begin());
    if (!std::ranges::is_sorted(sorted, isLess))
      std::ranges::sort(sorted, isLess);
    return;
  }

  const Vector<size_t> ends = deal(numbers, buckets, sorted.data());
  const auto bucket = [&](size_t index) {
    const size_t start = index == 0 ? 0 : ends[index - 1];
    return sorted.subspan(start, ends[index] - start);
  };
  if (!isFine) {
    forEachIndex(ends.size(), numbers.size() >= fewestForThreads, [&](size_t index) {
      if (!std::ranges::is_sorted(bucket(index), isLess))
        sortInPlace(bucket(index), round + 1);
    });
    return;
  }
  for (size_t index = 0; index < ends.size(); ++index) {
    if (bucket(index).size() > fewNumbers)
      sortInPlace(bucket(index), round + 1);
  }
  insertionSort(sorted);
}

} // namespace

void sortNumbers(Values numbers, Value *sorted) {
  const std::span<Value> result(sorted, numbers.size());
  const auto isNaN = [](Value value) { return std::isnan(value.number()); };
  if (std::ranges::none_of(numbers, isNaN)) {
    sortInto(numbers, result, 0);
    return;
  }
  Value *end = std::ranges::remove_copy_if(numbers, sorted, isNaN).out;
  std::fill(end, sorted + numbers.size(), Value(std::numeric_limits<double>::quiet_NaN()));
  sortInPlace({sorted, end}, 0);
}

} // namespace ltn::rt
