// The checks that functions make of their operands, beyond type.
#pragma once

#include "runtime/value/value.h"

#include <algorithm>
#include <cmath>

namespace ltn::rt {

/// No count is larger than this in size, so that a few of them can be added without overflow.
inline constexpr int64_t largestCount = int64_t{1} << 60;

[[noreturn]] void failOnCount(double number);

/// `number` as a count, size or position: without its fraction. NaN and infinities are errors.
inline int64_t toCount(double number) {
  if (!std::isfinite(number))
    failOnCount(number);
  constexpr auto bound = static_cast<double>(largestCount);
  return static_cast<int64_t>(std::clamp(number, -bound, bound));
}

/// A count that must not be below `least`.
int64_t toCountFrom(int64_t least, double number);

/// `number`, which must be whole and at most 2^53 in size.
int64_t toInteger(double number);

/// An integer that must not be below `least`.
int64_t toIntegerFrom(int64_t least, double number);

/// Fails unless every value has one of those kinds, which are Text or some of a Number's.
void requireAll(KindSet kinds, Values values);
[[noreturn]] void failOnStray(Kind wanted, Value element, int64_t position);

inline constexpr std::string_view emptyListProblem =
    "wanted a List with an element, got the empty List";
[[noreturn]] void failOnEmptyList();

[[noreturn]] void failOnPosition(double position, int64_t length);

/// The index that `position` means in a List of `length` elements, −1 being the last.
int64_t toIndex(double position, int64_t length);

/// `places` as a distance from the top of a list stack that holds `depth` Lists.
int64_t toStackPlace(double places, int64_t depth);

} // namespace ltn::rt
