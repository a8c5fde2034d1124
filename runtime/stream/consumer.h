// Printing, joining and the like are too large to inline into a loop, and too slow to call for each
// element. So a loop hands them its elements in batches.
#pragma once

#include "runtime/platform/site.h"
#include "runtime/value/list.h"
#include "runtime/value/text.h"

#include <optional>

namespace ltn::rt {

class Aggregator;

/// The end of a fused loop, where that is more than a count or a sum. It takes the elements in
/// batches, so the loop makes no call for each.
class Consumer : public Pooled {
public:
  virtual ~Consumer() = default;

  /// Whether it may still refer to an element once it has consumed that element's batch.
  virtual bool keepsElements() const { return true; }

  /// Whether it needs only what it has prepared, and not the elements.
  virtual bool onlyWrites() const { return false; }
  /// If all that it prepares is each element as it is shown: what it puts before each.
  virtual std::optional<std::string_view> plainSeparator() const { return std::nullopt; }

  /// Does the part of the work on a batch that may happen on any thread, in any order. It adds to
  /// `prepared`.
  void prepare(Values values, TextBuilder &prepared) const;
  /// Takes the next batch, once it is prepared.
  void consume(Values values, std::string_view prepared);

  /// Not null if all that it does with its elements is `gather` them into this table. Threads may
  /// then do that in place of the two above, each into a table of its own.
  virtual Aggregator *groups() { return nullptr; }
  virtual void gather(Values /*values*/, Aggregator & /*table*/) const {}

  /// Takes the next element.
  void offer(Owned value) {
    offered_.add(std::move(value));
    if (offered_.size() == batchSize) [[unlikely]]
      consumeOffered();
  }

  /// Lets what has come so far be seen, as there may be a long wait for more.
  void flush();
  Owned finish();

private:
  static constexpr int64_t batchSize = 1024;

  void consumeOffered();

  virtual void format(Values /*values*/, TextBuilder & /*prepared*/) const {}
  virtual void accept(Values values, std::string_view prepared) = 0;
  virtual void passOn() {}
  virtual Owned result() = 0;

  ListBuilder offered_;
  /// Errors belong to the function that this stands for, not to the body that fed it.
  Whereabouts origin_ = whereabouts;
};

} // namespace ltn::rt
