#include "runtime/stax/ranges.h"

#include "runtime/core/exact.h"
#include "runtime/stax/arrays.h"
#include "runtime/stax/machine.h"
#include "runtime/value/record.h"

namespace ltn::rt::stax {
namespace {

/// A shorter range is built at once, as it may then be used many times at no further cost.
constexpr int64_t shortestLazyRange = 1024;

Owned makeLazy(Value first, Int length) {
  static const SharedShape shape = Shape::make({{makeText("first")}, {makeText("length")}});
  RecordBuilder record(*shape);
  record.add(first);
  record.add(length);
  return record.finish();
}

} // namespace

Owned buildRange(Int first, Int length) {
  const int64_t count = countOf(length);
  requireLength(static_cast<double>(count));
  if (!first.isSmall() || !Value::fitsSmall(first.small() + count))
    return tabulated(count, [&](int64_t position) { return exact::add(first, integer(position)); });
  ListBuilder range(count);
  for (int64_t position = 0; position < count; ++position)
    range.end()[position] = integer(first.small() + position);
  range.commit(count);
  return range.finish();
}

Owned makeRange(Int first, Int length) {
  return countOf(length) < shortestLazyRange ? buildRange(first, length) : makeLazy(first, length);
}

Owned makeLazyLines(int64_t count) { return makeLazy(Value::ofBool(false), integer(count)); }
bool isLazyLines(Value value) { return isLazy(value) && !firstOfRange(value).isInteger(); }

Int firstOfRange(Value range) { return range.record().slots()[0]; }

Int lengthOf(Seq sequence) {
  return isLazy(sequence) ? sequence.record().slots()[1] : integer(sequence.list().length);
}

Owned elementOf(Seq sequence, Int position) {
  if (!isLazy(sequence))
    return sequence.list()[position.small()];
  return isLazyLines(sequence) ? machine().text.takeLine()
                               : exact::add(firstOfRange(sequence), position);
}

Owned partOf(Seq sequence, Int begin, Int end) {
  if (!isLazy(sequence))
    return sliceOf(sequence.list(), countOf(begin), countOf(end));
  const Owned from = exact::greater(begin, integer(0));
  const Owned length = exact::subtract(exact::lesser(end, lengthOf(sequence)), from);
  return makeRange(exact::add(firstOfRange(sequence), from), exact::greater(length, integer(0)));
}

} // namespace ltn::rt::stax
