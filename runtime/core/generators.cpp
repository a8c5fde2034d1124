// Lists that are made from a count: ranges, repeats and padding.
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

Owned padded(const List &list, Value filler, int64_t copies, bool inFront) {
  if (copies <= 0)
    return Value(list);
  ListBuilder result(list.length + copies);
  result.addCopies(filler, inFront ? copies : 0);
  result.addAll(list.items());
  result.addCopies(filler, inFront ? 0 : copies);
  return result.finish();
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

Owned fn::pad(const List &list, Value filler, double count) {
  const int64_t copies = toCount(count);
  return padded(list, filler, std::abs(copies), copies > 0);
}

Owned fn::padTo(const List &list, Value filler, double length) {
  const int64_t wanted = toCount(length);
  return padded(list, filler, std::abs(wanted) - list.length, wanted > 0);
}

} // namespace ltn::rt
