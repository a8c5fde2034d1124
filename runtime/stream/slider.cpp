#include "runtime/stream/slider.h"

#include <cmath>

namespace ltn::rt {

inline Slider::Extremes Slider::Extremes::with(Extremes other) const {
  // NaN sorts last. `std::max` and `std::min` give their first operand if either is NaN.
  return {.greatest =
              std::isnan(other.greatest) ? other.greatest : std::max(greatest, other.greatest),
          .least = std::isnan(least) ? other.least : std::min(least, other.least)};
}

void Slider::finishBlock() {
  Extremes toEnd = {places_.back().number, places_.back().number};
  for (auto place = places_.rbegin(); place != places_.rend(); ++place)
    place->toEnd = toEnd = toEnd.with({place->number, place->number});
  next_ = 0;
}

const Value *Slider::push(double number) {
  if (next_ == std::ssize(places_))
    places_.push_back({});
  sum_ = sum_ - std::exchange(places_[next_].number, number) + number;
  const Extremes own = {number, number};
  fromStart_ = next_ == 0 ? own : fromStart_.with(own);
  if (++next_ == size_)
    finishBlock();
  if (std::ssize(places_) < size_)
    return nullptr;

  const Extremes whole = fromStart_.with(places_[next_].toEnd);
  summary_[Sum] = sum_;
  summary_[Maximum] = whole.greatest;
  summary_[Minimum] = whole.least;
  return summary_.data();
}

} // namespace ltn::rt
