// Quantiles and the standard deviation of doubles.
#include "runtime/core/functions.h"
#include "runtime/core/quantiles.h"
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
  Vector<Value> numbers;
  int64_t below = 0;
};

/// A sample tells between which two doubles that position probably lies, as in Floyd and Rivest's
/// selection. Only the few between them are then copied and ordered.
Stretch likelyStretchAround(const List &doubles, int64_t position) {
  constexpr int64_t sampled = 8192;
  constexpr int64_t margin = 200; // Over four standard deviations of a rank in the sample.
  Vector<double> sample(sampled);
  for (int64_t which = 0; which < sampled; ++which)
    sample[which] = doubles[static_cast<int64_t>(scramble(which) % doubles.length)].number();
  std::ranges::sort(sample);
  const int64_t rank = position * sampled / doubles.length;
  const double low = rank >= margin ? sample[rank - margin] : -INFINITY;
  const double high = rank + margin < sampled ? sample[rank + margin] : INFINITY;

  Stretch stretch;
  for (const Value each : doubles) {
    stretch.below += int64_t{each.number() < low};
    if (std::clamp(each.number(), low, high) == each.number())
      stretch.numbers.push_back(each);
  }
  return stretch;
}

Stretch stretchHolding(const List &list, int64_t first, int64_t last) {
  constexpr int64_t worthSampling = 65536;
  if (list.length >= worthSampling && list.kinds == Kind::Float) {
    Stretch likely = likelyStretchAround(list, first);
    if (first >= likely.below && last < likely.below + std::ssize(likely.numbers))
      return likely;
  }
  return {.numbers = {list.begin(), list.end()}};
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
  const auto nth = numbers.begin() + (position - below);
  const auto isLess = [](Value left, Value right) {
    return left.number() < right.number() || comesBefore(left, right);
  };
  std::nth_element(numbers.begin(), nth, numbers.end(), isLess);
  return {*nth, *std::min_element(nth + (next - position), numbers.end(), isLess)};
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
