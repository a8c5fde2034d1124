// Two ways to map Numbers other than NaN to buckets, keeping their order.
#pragma once

#include "runtime/value/value.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

namespace ltn::rt {

/// Buckets of equal width between the least and the greatest: the quicker, for evenly spread data.
class EvenBuckets {
public:
  EvenBuckets(Values numbers, size_t count) : count_(count) {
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

/// Buckets that each hold an equal share of a sample, however the data is spread.
template <size_t Count> class QuantileBuckets {
  static_assert(std::has_single_bit(Count));

public:
  explicit QuantileBuckets(Values sortedSample) {
    for (size_t bucket = 1; bucket < Count; ++bucket) {
      const double start = sortedSample[sortedSample.size() * bucket / Count].number();
      const double before = sortedSample[sortedSample.size() * (bucket - 1) / Count].number();
      // A Number that fills a bucket gets one to itself, which then needs no sorting.
      starts_[bucket] = start == before && bucket > 1 ? std::nextafter(start, INFINITY) : start;
    }
  }

  static size_t count() { return Count; }

  /// A binary search without branches, so that those for several Numbers overlap.
  size_t of(Value value) const {
    size_t bucket = 0;
#pragma unroll
    for (size_t step = Count / 2; step > 0; step /= 2)
      bucket += step * static_cast<size_t>(starts_[bucket + step] <= value.number());
    return bucket;
  }

private:
  std::array<double, Count> starts_ = {};
};

} // namespace ltn::rt
