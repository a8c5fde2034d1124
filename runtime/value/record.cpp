#include "runtime/value/record.h"

#include "runtime/platform/error.h"
#include "runtime/platform/limits.h"

namespace ltn::rt {

void RecordBuilder::free(const Record &record) noexcept {
  const Shape &shape = record.shape();
  for (const Value slot : record.slots())
    release(slot);
  deallocate(const_cast<Record *>(&record), bytesFor(shape));
  shape.release();
}

uint16_t RecordBuilder::depthAround(Value nested) {
  if (depthOf(nested) >= maxListDepth)
    fail("Records and Lists would nest deeper than the limit of ", maxListDepth);
  return static_cast<uint16_t>(depthOf(nested) + 1);
}

bool recordsAreEqual(const Record &left, const Record &right) {
  return left.length == right.length &&
         std::ranges::equal(left.shape().sortedPositions(), right.shape().sortedPositions(),
                            [&](int64_t one, int64_t other) {
                              return areEqual(left.keyAt(one), right.keyAt(other)) &&
                                     areEqual(left.valueAt(one), right.valueAt(other));
                            });
}

uint64_t hashOfRecord(const Record &record) {
  uint64_t hash = Value::recordTag;
  for (const int64_t position : record.shape().sortedPositions())
    hash = scramble(hash + hashOf(record.keyAt(position))) + hashOf(record.valueAt(position));
  return scramble(hash);
}

std::weak_ordering orderOfRecords(const Record &left, const Record &right) {
  const Vector<int64_t> &ones = left.shape().sortedPositions();
  const Vector<int64_t> &others = right.shape().sortedPositions();
  return std::lexicographical_compare_three_way(
      ones.begin(), ones.end(), others.begin(), others.end(), [&](int64_t one, int64_t other) {
        const std::weak_ordering byKey = order(left.keyAt(one), right.keyAt(other));
        return byKey != 0 ? byKey : order(left.valueAt(one), right.valueAt(other));
      });
}

} // namespace ltn::rt
