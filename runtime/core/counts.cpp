#include "runtime/core/functions.h"
#include "runtime/value/buffer.h"
#include "runtime/value/operands.h"

namespace ltn::rt::fn {

double count(double number) { return static_cast<double>(toCount(number)); }
double size(double number) { return static_cast<double>(toCountFrom(1, number)); }

double rangeLength(double count) { return checkedLength(std::max(fn::count(count), 0.0)); }

double checkedLength(double length) {
  requireLength(length);
  return length;
}

} // namespace ltn::rt::fn
