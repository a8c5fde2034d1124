// Quantiles and the standard deviation of doubles.
#include "runtime/core/functions.h"
#include "runtime/core/quantiles.h"
#include "runtime/core/select_numbers.h"
#include "runtime/core/sort_numbers.h"
#include "runtime/platform/error.h"
#include "runtime/value/compare.h"
#include "runtime/value/list.h"
#include "runtime/value/operands.h"
#include "runtime/value/show.h"

namespace ltn::rt {

namespace {

/// Some of a List's numbers, which follow the `below` least in sorted order.
struct Stretch {
  ListBuilder numbers;
  int64_t below = 0;
};

/// A sample tells between which two doubles that position probably lies, as in Floyd and Rivest's
/// selection. Only the few between them are then copied and ordered.
Stretch likelyStretchAround(const List &doubles, int64_t position) {
  const int64_t sampled = std::min<int64_t>(doubles.length / 32, 8192);
  // Over three standard deviations of a rank in the sample.
  const auto margin = static_cast<int64_t>(1.7 * std::sqrt(sampled));
  Vector<double> sample(sampled);
  for (int64_t which = 0; which < sampled; ++which)
    sample[which] = doubles[static_cast<int64_t>(scramble(which) % doubles.length)].number();
  const int64_t rank = position * sampled / doubles.length;
  const auto sampleAt = [&](int64_t place) {
    std::ranges::nth_element(sample, sample.begin() + place);
    return sample[place];
  };
  const double low = rank >= margin ? sampleAt(rank - margin) : -INFINITY;
  const double high = rank + margin < sampled ? sampleAt(rank + margin) : INFINITY;

  Stretch stretch;
  constexpr size_t piece = 1024;
  for (Values rest = doubles.items(), some; !rest.empty(); rest = rest.subspan(some.size())) {
    some = rest.first(std::min(rest.size(), piece));
    Value *slots = stretch.numbers.reserve(piece);
    int64_t below = 0;
    int64_t upToHigh = 0;
    // Each is stored and then counted or not, as a branch would be mispredicted.
    for (const Value each : some) {
      slots[upToHigh - below] = each;
      below += int64_t{each.number() < low};
      upToHigh += int64_t{each.number() <= high};
    }
    stretch.numbers.commit(upToHigh - below);
    stretch.below += below;
  }
  return stretch;
}

Stretch stretchHolding(const List &list, int64_t first, int64_t last) {
  constexpr int64_t worthSampling = 2048;
  if (list.length >= worthSampling && list.kinds == Kind::Float) {
    Stretch likely = likelyStretchAround(list, first);
    if (first >= likely.below && last < likely.below + likely.numbers.size())
      return likely;
  }
  Stretch all;
  all.numbers.addAll(list.items());
  return all;
}

} // namespace

bool hasQuantile(const List &list, Value share) {
  requireAll(numberKinds, list.items());
  if (!(compareNumbers(share, 0.0) >= 0 && compareNumbers(share, 1.0) <= 0))
    fail("wanted a share from 0 to 1, got ", preview(share));
  return list.length > 0 && std::ranges::none_of(list, [](Value number) {
           return number.isFloat() && std::isnan(number.number());
         });
}

std::pair<Value, Value> neighboursAt(const List &list, int64_t position) {
  const int64_t next = std::min(position + 1, list.length - 1);
  // An exact number and a double may be equal and yet differ, so then their order matters.
  if (list.kinds.overlaps(Kind::Float) && list.kinds.overlaps(exactKinds)) {
    const Owned sorted = fn::sort(list);
    return {sorted->list()[position], sorted->list()[next]};
  }
  if (list.kinds == Kind::Float && list.items().size() <= mostRanked) {
    std::array<Value, mostRanked> sorted;
    sortNumbers(list.items(), sorted.data());
    return {sorted[position], sorted[next]};
  }
  auto [numbers, below] = stretchHolding(list, position, next);
  if (list.kinds == Kind::Float)
    return selectNumbers({numbers.begin(), numbers.end()}, position - below);
  Value *nth = numbers.begin() + (position - below);
  std::nth_element(numbers.begin(), nth, numbers.end(), comesBefore);
  return {*nth, *std::min_element(nth + (next - position), numbers.end(), comesBefore)};
}

double fn::quantile(const List &list, double share) {
  if (!hasQuantile(list, share))
    return NAN;
  const double place = share * (length(list) - 1);
  const auto [below, above] = neighboursAt(list, static_cast<int64_t>(place));
  const double part = place - std::floor(place);
  return part == 0 ? below.number() : below.number() + (part * (above.number() - below.number()));
}

double fn::median(const List &list) { return quantile(list, 0.5); }

double fn::deviation(const List &list) {
  const double centre = mean(list);
  double squares = 0;
  for (const Value number : list)
    squares += (number.number() - centre) * (number.number() - centre);
  return list.length < 2 ? NAN : std::sqrt(squares / (length(list) - 1));
}

} // namespace ltn::rt
