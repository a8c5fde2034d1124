// Adding zero turns a negative zero into zero and changes nothing else. It follows every operation
// that can give a negative zero from operands that are not.
#include "runtime/core/functions.h"

#include <cmath>

namespace ltn::rt::fn {
namespace {

/// Out of line, or LLVM would make vector code of the loop around it, which calls `fmod` for every
/// lane whether or not that is an integer.
[[gnu::noinline]] double remainderInGeneral(double left, double right) noexcept {
  return std::fmod(left, right) + 0.0;
}

} // namespace

double add(double left, double right) noexcept { return left + right; }
double subtract(double left, double right) noexcept { return left - right; }
double multiply(double left, double right) noexcept { return (left * right) + 0.0; }
double divide(double left, double right) noexcept { return (left / right) + 0.0; }
double quotient(double left, double right) noexcept { return truncate(left / right); }

double flooredQuotient(double left, double right) noexcept { return floor(left / right); }
double assumeWithin(double integer, double /*low*/, double /*high*/) noexcept { return integer; }

double remainder(double left, double right) noexcept {
  if (right == 1)
    return left - std::trunc(left);
  // `fmod` takes dozens of cycles; integers, the usual case, have an instruction.
  constexpr double fitsInteger = 0x1p62;
  if (std::fabs(left) < fitsInteger && std::fabs(right) < fitsInteger) {
    const auto dividend = static_cast<int64_t>(left);
    const auto divisor = static_cast<int64_t>(right);
    if (static_cast<double>(dividend) == left && static_cast<double>(divisor) == right &&
        divisor != 0) [[likely]]
      return static_cast<double>(dividend % divisor);
  }
  return remainderInGeneral(left, right);
}

double modulo(double left, double right) noexcept {
  const double rest = remainder(left, right);
  return rest != 0 && (rest < 0) != (right < 0) ? rest + right : rest;
}

double lesser(double left, double right) noexcept {
  return left < right || std::isnan(left) ? left : right;
}

double greater(double left, double right) noexcept {
  return left > right || std::isnan(left) ? left : right;
}

double absolute(double number) noexcept { return std::fabs(number); }

double sign(double number) noexcept {
  return number == 0 || std::isnan(number) ? number : std::copysign(1.0, number);
}

double floor(double number) noexcept { return std::floor(number); }
double ceiling(double number) noexcept { return std::ceil(number) + 0.0; }
double truncate(double number) noexcept { return std::trunc(number) + 0.0; }

double round(double number) noexcept {
  // Not floor(number + 0.5): that sum is itself rounded.
  const double below = std::floor(number);
  return number - below >= 0.5 ? below + 1 : below;
}

double squareRoot(double number) noexcept { return std::sqrt(number); }

bool isLess(double left, double right) noexcept { return left < right; }
bool isGreater(double left, double right) noexcept { return left > right; }
bool isAtMost(double left, double right) noexcept { return left <= right; }
bool isAtLeast(double left, double right) noexcept { return left >= right; }

} // namespace ltn::rt::fn
