// Lists that are made from a count: ranges and repeats.
#include "runtime/core/functions.h"
#include "runtime/value/list.h"
#include "runtime/value/operands.h"

namespace ltn::rt {
namespace {

Owned progression(double start, double step, double length) {
  const auto count = static_cast<int64_t>(fn::checkedLength(length));
  ListBuilder list;
  Value *numbers = list.reserve(count);
  for (int64_t index = 0; index < count; ++index)
    numbers[index] = start + (static_cast<double>(index) * step);
  list.commit(count);
  return list.finish();
}

} // namespace

Owned fn::range(double count) { return progression(0, 1, rangeLength(count)); }

Owned fn::rangeTo(double from, double to) {
  toCount(from);
  toCount(to);
  const double distance = truncate(to) - truncate(from);
  return progression(truncate(from), sign(distance), absolute(distance) + 1);
}

Owned fn::repeat(Value value, double count) {
  return makeCopies(value, static_cast<int64_t>(rangeLength(count)));
}

} // namespace ltn::rt
