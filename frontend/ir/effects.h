// What running a piece of IR may do besides giving its results. Effects follow from the types and
// ranges of operands, so they are worked out when asked for and never go stale.
#pragma once

#include "frontend/ir/ir.h"

namespace ltn::ir {

struct Effects {
  bool mayFail = false;
  bool readsStorage = false;
  bool writesStorage = false;
  bool prints = false;
  /// A caution need come only if the code around it runs, so it holds nothing in place.
  bool cautions = false;

  Effects &operator|=(Effects other);

  bool touchesStorage() const { return readsStorage || writesStorage; }
  /// Whether it must run even if its results are not needed.
  bool isObservable() const { return mayFail || writesStorage || prints; }
  /// Whether the order of the two matters. That of errors does not, as any one may be reported.
  bool conflictsWith(Effects other) const {
    return (writesStorage && other.touchesStorage()) || (readsStorage && other.writesStorage);
  }
};

Effects effectsOf(const Version &version, const Node &node);
Effects effectsOf(const Version &version, const Block &block);
Effects effectsOf(const Version &version, const Source &source);
Effects effectsOf(const Version &version, const Step &step);
Effects effectsOf(const Version &version, const Pipeline &pipeline);

/// Whether it takes only a few instructions, however large its operands are.
bool isCheap(const Node &node);
bool isCheap(const Block &block);

} // namespace ltn::ir
