// Threads that updated one table of groups would spend their time taking turns. So each has a table
// of its own. In the order of the batches, it tells the common table only of the keys that are new
// to it, which settles the order of the groups. Their slots are merged later.
#pragma once

#include "runtime/stream/aggregator.h"

namespace ltn::rt {

/// One thread's part in an aggregation.
class GroupShare : public Pooled {
public:
  explicit GroupShare(Aggregator &whole) : whole_(whole), own_(whole.seeds()) {}
  virtual ~GroupShare() = default;

  Aggregator &table() { return own_; }
  int64_t groupCount() const { return std::ssize(own_.keys()); }

  /// For the turn of a batch of so many elements, after which there were that many groups.
  virtual void announce(int64_t count, int64_t elements);
  /// Whether the table has filled up with groups that had hardly more than one element.
  bool isFutile() const { return isFutile_; }
  /// Merges its slots into the whole's, and starts afresh. All its groups must have been announced.
  virtual void settle();

private:
  Aggregator &whole_;
  Aggregator own_;
  /// The number in the whole of each group that was announced.
  Vector<int64_t> numbers_;
  int64_t elements_ = 0;
  bool isFutile_ = false;
};

} // namespace ltn::rt
