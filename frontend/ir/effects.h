// What running a piece of IR may do besides giving its results. Effects follow from the types and
// ranges of operands, so they are worked out when asked for and never go stale.
#pragma once

#include "frontend/ir/ir.h"

namespace ltn::ir {

struct Effects {
  Resources reads = {};
  Resources writes = {};
  bool mayFail = false;
  /// A caution need come only if the code around it runs, so it holds nothing in place.
  bool cautions = false;

  Effects &operator|=(Effects other);

  bool hasState() const { return !reads.empty() || !writes.empty(); }
  /// Whether what comes after it may never run.
  bool mayStop() const { return mayFail; }
  /// Whether it must run even if its results are not needed.
  bool isObservable() const { return mayStop() || !writes.empty(); }
  /// Whether the order of the two matters. That of two errors does not, as either may be reported.
  /// That of an error and output does, as the error would cut the output short.
  bool conflictsWith(Effects other) const;
};

Effects effectsOf(const Version &version, const Node &node);
Effects effectsOf(const Version &version, const Block &block);
Effects effectsOf(const Version &version, const Source &source);
Effects effectsOf(const Version &version, const Step &step);
Effects effectsOf(const Version &version, const Pipeline &pipeline);

/// Whether it takes only a few instructions, however large its operands are.
bool isCheap(const Version &version, const Node &node);
bool isCheap(const Version &version, const Block &block);

} // namespace ltn::ir
