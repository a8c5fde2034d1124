#include "runtime/value/distinct_values.h"

namespace ltn::rt {
namespace {

/// The bitmap holds the integers below this in size. Only its touched pages take memory.
constexpr int64_t bitmapReach = int64_t{1} << 26;
constexpr size_t bitmapBytes = 2 * bitmapReach / 8;
constexpr int64_t fewestForBitmap = 8192;

} // namespace

void DistinctValues::FreeBitmap::operator()(uint64_t *bitmap) const {
  deallocate(bitmap, bitmapBytes);
}

inline bool DistinctValues::mark(Value value) {
  // Other kinds of value look like NaN, and so fail the first test.
  if (bitmap_ && std::fabs(value.number()) < bitmapReach) {
    const auto integer = static_cast<int64_t>(value.number());
    if (static_cast<double>(integer) == value.number()) {
      const auto position = static_cast<uint64_t>(integer + bitmapReach);
      uint64_t &word = bitmap_.get()[position / 64];
      const uint64_t bit = uint64_t{1} << (position % 64);
      return (std::exchange(word, word | bit) & bit) == 0;
    }
  }
  return hashed_.insert(value).isNew;
}

void DistinctValues::startBitmap() {
  bitmap_.reset(static_cast<uint64_t *>(allocateZeroed(bitmapBytes)));
  hashed_ = ValueIndex();
  for (const Value value : list_)
    mark(value);
}

void DistinctValues::addAll(Values values) {
  constexpr size_t piece = 32;
  for (size_t start = 0; start < values.size(); start += piece) {
    if (!bitmap_ && list_.size() >= fewestForBitmap && hasRoomFor(8 * bitmapBytes))
      startBitmap();
    const Values some = values.subspan(start, std::min(piece, values.size() - start));
    for (const Value value : hashed_.values().size() >= fewestForBitmap ? some : Values())
      hashed_.prefetch(value);

    // Storing first and counting after avoids a branch that random data would mispredict.
    list_.reserve(std::ssize(some));
    for (const Value value : some) {
      const bool isNew = mark(value);
      *list_.end() = value;
      list_.commit(static_cast<int64_t>(isNew));
      if (value.isObject() && isNew)
        retain(value);
    }
  }
}

} // namespace ltn::rt
