#include "runtime/stream/slider.h"

#include "runtime/value/compare.h"

namespace ltn::rt {

/// Turns the bits of a double into an integer that sorts as it does, with NaN last; and back again.
static int64_t flipIfNegative(int64_t bits) { return bits ^ (bits >> 63 & INT64_MAX); }

inline Slider::Extremes Slider::Extremes::with(Extremes other) const {
  return {.greatest = std::max(greatest, other.greatest), .least = std::min(least, other.least)};
}

void Slider::finishBlock() {
  Extremes toEnd = places_.back().toEnd;
  for (auto place = places_.rbegin(); place != places_.rend(); ++place)
    place->toEnd = toEnd = toEnd.with(place->toEnd);
}

const Value *Slider::push(double number) {
  if (next_ == std::ssize(places_))
    places_.push_back({});
  Place &place = places_[next_];
  sum_ += number - std::exchange(place.number, number);
  summary_[Sum] = sum_;
  const bool startsBlock = next_ == 0;
  next_ = next_ + 1 < size_ ? next_ + 1 : 0;
  if (findsExtremes_) {
    const int64_t key = flipIfNegative(std::bit_cast<int64_t>(keyOf(number)));
    place.toEnd = {key, key};
    fromStart_ = startsBlock ? place.toEnd : fromStart_.with(place.toEnd);
    if (next_ == 0)
      finishBlock();
  }
  if (std::ssize(places_) < size_)
    return nullptr;
  if (findsExtremes_) {
    const Extremes whole = fromStart_.with(places_[next_].toEnd);
    summary_[Maximum] = Value::fromBits(flipIfNegative(whole.greatest));
    summary_[Minimum] = Value::fromBits(flipIfNegative(whole.least));
  }
  if (numbers_ == NumberModel::Exact) {
    for (Value &slot : std::span(summary_).first(findsExtremes_ ? Length : Maximum))
      slot = Value::ofSmall(static_cast<int64_t>(slot.number()));
  }
  return summary_.data();
}

} // namespace ltn::rt
