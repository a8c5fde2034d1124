// The bitwise functions, for doubles that are not known to be whole. They take less time than a
// call, so this file is also built as bitcode, and inlined.
#include "runtime/core/functions.h"
#include "runtime/value/number_text.h"
#include "runtime/value/operands.h"

namespace ltn::rt::fn {

static int64_t bitsOf(double number) {
  return isInteger(number) ? static_cast<int64_t>(number) : toInteger(number);
}

double bitAnd(double left, double right) {
  return static_cast<double>(bitsOf(left) & bitsOf(right));
}
double bitOr(double left, double right) {
  return static_cast<double>(bitsOf(left) | bitsOf(right));
}
double bitXor(double left, double right) {
  return static_cast<double>(bitsOf(left) ^ bitsOf(right));
}

double bitCount(double natural) noexcept {
  return std::popcount(static_cast<uint64_t>(static_cast<int64_t>(natural)));
}

} // namespace ltn::rt::fn
