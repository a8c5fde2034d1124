// Finds whether the groups that a step makes are only ever reduced, wherever they go: on through
// filters, into a List that is sorted, and so on.
#pragma once

#include "frontend/ir/ir.h"

#include <set>

namespace ltn::passes {

/// All that holds the groups of one step.
struct GroupUses {
  /// The parameters that are one group, the Lists of groups, and the parts that pass groups on.
  std::set<ir::ValueId> groups = {};
  std::vector<ir::ValueId> lists = {};
  std::vector<ir::Part *> parts = {};
};

/// The value that `node` would reduce, if it is of a kind that can be done an element at a time.
std::optional<ir::ValueId> reducedBy(const ir::Version &version, const ir::Node &node);

/// For the step at `step` of the pipeline at `position`. Nothing if anything needs a whole group.
std::optional<GroupUses> findGroupUses(const ir::Version &version, ir::Block &block,
                                       size_t position, size_t step);

} // namespace ltn::passes
