// The `update` of an aggregation: one turn of each loop over a group, as straight code. All that
// such a loop carries from turn to turn becomes an accumulator, and so a slot of the group.
#pragma once

#include "frontend/ir/builder.h"
#include "frontend/ir/walk.h"

#include <map>

namespace ltn::passes {

/// Whether one turn of that step can be written so.
bool canJoinUpdate(const ir::Step &step);

class GroupUpdate {
public:
  /// For the elements that come from `feeder`.
  GroupUpdate(ir::Version &version, const ir::Part &feeder);

  /// Takes over the work of a node that reduces a group, and gives the slot of its first result.
  int64_t take(ir::Node &node);
  int64_t slotOfLength();
  /// Turns the step that makes the groups into an aggregation.
  void finishAs(ir::Step &step) &&;

private:
  /// The values of one loop's accumulators, at some point of a turn. Its sink's come first.
  using Carried = std::vector<ir::ValueId>;

  int64_t take(ir::Pipeline &pipeline);
  ir::ValueId addAccumulator(ir::ValueId seed, ir::Type type);
  void addState(const ir::Part &part, std::optional<ir::StepKind> kind, Carried &carried);
  /// Emits a turn from that step on.
  Carried inlineFrom(ir::Pipeline &pipeline, size_t position, ir::ValueId element, Carried carried);
  /// Gives its yields.
  std::vector<ir::ValueId> inlineBody(ir::Part &part, ir::ValueId element, ir::ValueId index);
  ir::ValueId inlineScan(ir::Step &scan, ir::ValueId element, ir::ValueId index,
                         ir::ValueId before);
  /// The index of the element that reaches `part`, if that is needed; it also counts that element.
  ir::ValueId countElement(const ir::Part &part, Carried &carried);

  ir::Version &version_;
  ir::Block update_;
  ir::Builder builder_;
  ir::Substitution substitution_;
  std::vector<ir::ValueId> seeds_;
  bool keepsFirst_ = false;
  std::optional<int64_t> lengthSlot_;
  /// Which of its loop's accumulators counts the elements that reach a part, and which holds what
  /// else it remembers.
  std::map<const ir::Part *, size_t> counterOf_;
  std::map<const ir::Part *, size_t> stateOf_;
};

} // namespace ltn::passes
