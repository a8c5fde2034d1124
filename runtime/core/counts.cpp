// Checks of counts and lengths, for loops that stand in for a function and must fail as it would.
#include "runtime/core/functions.h"
#include "runtime/value/buffer.h"
#include "runtime/value/numbers.h"
#include "runtime/value/operands.h"

namespace ltn::rt::fn {

double threshold(Value number) noexcept {
  if (number.kind() != Kind::Fraction)
    return nearestDouble(number);
  // Any Number between the same two integers will do.
  return std::trunc(countingDouble(number)) + (compareNumbers(number, 0.0) < 0 ? -0.5 : 0.5);
}

double count(double number) { return static_cast<double>(toCount(number)); }
double size(double number) { return static_cast<double>(toCountFrom(1, number)); }

double rangeLength(double count) { return checkedLength(std::max(fn::count(count), 0.0)); }

double checkedLength(double length) {
  requireLength(length);
  return length;
}

} // namespace ltn::rt::fn
