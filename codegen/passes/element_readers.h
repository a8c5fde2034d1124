// A pass can put something cheaper in the place of a loop's elements if it can see every use of
// them.
#pragma once

#include "frontend/ir/ir.h"

#include <functional>

namespace ltn::passes {

/// The parts of a pipeline, from some step on, that are given the elements which reach that step.
class ElementReaders {
public:
  /// If `sinkAdapts`, the sink may be given whatever takes the elements' place.
  ElementReaders(ir::Pipeline &pipeline, size_t firstStep, bool sinkAdapts = false);

  /// Given a node and an element, says whether the node uses it once, in a way that can be
  /// replaced.
  using Test = std::function<bool(const ir::Node &node, ir::ValueId element)>;
  /// Whether the elements are not kept or passed out, and every use of one passes that test.
  bool useOnly(const Test &canReplace) const;

  /// `replace` is given each node that passes the test, and appends others to the block instead.
  using Replacer = std::function<void(ir::Block &block, ir::Node &node, ir::ValueId element)>;
  void replaceUses(ir::Version &version, ir::Type newType, const Test &canReplace,
                   const Replacer &replace);

private:
  std::vector<ir::Block *> bodies_;
  std::vector<ir::Step *> passingOn_;
  bool areAll_ = false;
};

} // namespace ltn::passes
