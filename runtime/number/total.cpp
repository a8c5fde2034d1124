#include "runtime/number/total.h"

#include "runtime/number/arithmetic.h"
#include "runtime/number/rational.h"

namespace ltn::rt {

Owned ExactTotal::combine(Value left, Value right) const {
  return multiplies_ ? number::multiply(left, right) : number::add(left, right);
}

void ExactTotal::addInGeneral(Value term) {
  if (term.isFloat() && !rounded_) {
    rounded_ = nearestDouble(take());
    takesWords_ = false;
  }
  if (rounded_) {
    rounded_ = combine(*rounded_, term)->number();
    return;
  }
  Owned partial = term;
  for (int carries = std::countr_one(count_++); carries > 0; --carries) {
    partial = combine(partials_.back(), partial);
    partials_.pop_back();
  }
  partials_.push_back(std::move(partial));
}

Owned ExactTotal::take() {
  if (const std::optional<double> rounded = std::exchange(rounded_, std::nullopt))
    return Value(*rounded);
  Owned total = exactInteger(multiplies_ ? 1 : std::exchange(byScale_[0], 0));
  for (size_t scale = 1; scale < byScale_.size(); ++scale) {
    if (const __int128_t sum = std::exchange(byScale_[scale], 0); sum != 0)
      total = number::add(
          total, number::multiply(exactInteger(sum), Value::ofDecimal(1, static_cast<int>(scale))));
  }
  for (count_ = 0; !partials_.empty(); partials_.pop_back())
    total = combine(partials_.back(), total);
  return total;
}

} // namespace ltn::rt
