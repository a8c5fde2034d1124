// Powers, logarithms and sines. They are not inlined, since LLVM would rewrite them, and the result
// could then differ from the evaluator's in the last bit.
#include "runtime/core/functions.h"

#include <cmath>

namespace ltn::rt::fn {

double power(double base, double exponent) noexcept {
  // A product is always the nearest double, and compiled code can do the same in vectors.
  return exponent == 2 ? base * base : std::pow(base, exponent) + 0.0;
}
double logarithm(double number) noexcept { return std::log(number); }
double exponential(double number) noexcept { return std::exp(number); }
double sine(double number) noexcept { return std::sin(number); }
double cosine(double number) noexcept { return std::cos(number); }
double tangent(double number) noexcept { return std::tan(number); }

} // namespace ltn::rt::fn
