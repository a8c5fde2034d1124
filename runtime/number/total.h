// The sum or the product of many Numbers. As exact arithmetic may be done in any order, two things
// make that much quicker than going from the left:
//
//   - Integers and short decimals are summed in machine words, one for each scale.
//   - The rest are combined in pairs, then pairs of pairs, so that operands stay alike in size.
//     Otherwise a sum of n fractions would do n operations on a number as long as the result.
//
// From the first double on, each step rounds, and so does go from the left.
#pragma once

#include "runtime/platform/memory.h"
#include "runtime/value/numbers.h"

#include <optional>

namespace ltn::rt {

class ExactTotal : public Pooled {
public:
  explicit ExactTotal(bool multiplies) : multiplies_(multiplies), takesWords_(!multiplies) {}

  void add(Value term) {
    if (takesWords_ && (term.isSmall() || term.isDecimal()))
      byScale_[term.scale()] += term.mantissa();
    else
      addInGeneral(term);
  }

  /// For a sum that has only such terms.
  void addInteger(int64_t term) { byScale_[0] += term; }

  /// Leaves it empty.
  Owned take();

private:
  void addInGeneral(Value term);
  Owned combine(Value left, Value right) const;

  bool multiplies_;
  bool takesWords_;
  /// No run lasts long enough to overflow these.
  std::array<__int128_t, powersOfTen.size()> byScale_{};
  /// As the bits of a counter: one result for each set bit of `count_`, of that many terms.
  Vector<Owned> partials_;
  uint64_t count_ = 0;
  std::optional<double> rounded_;
};

} // namespace ltn::rt
