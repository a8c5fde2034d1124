// Quantiles and the standard deviation of doubles.
#include "runtime/core/functions.h"
#include "runtime/core/quantiles.h"
#include "runtime/platform/error.h"
#include "runtime/value/compare.h"
#include "runtime/value/list.h"
#include "runtime/value/operands.h"
#include "runtime/value/show.h"

namespace ltn::rt {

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
  Vector<Value> numbers(list.begin(), list.end());
  const auto nth = numbers.begin() + position;
  const auto isLess = [](Value left, Value right) {
    return left.number() < right.number() || comesBefore(left, right);
  };
  std::nth_element(numbers.begin(), nth, numbers.end(), isLess);
  return {*nth, *std::min_element(numbers.begin() + next, numbers.end(), isLess)};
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
