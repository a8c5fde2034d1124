// The functions of a List, for one that is a few separate values. Each emits code without branches.
#pragma once

#include "frontend/ir/builder.h"

namespace ltn::passes {

/// The elements of a List that is not empty.
using Tuple = std::vector<ir::ValueId>;

/// The elements of the List that `call` makes of `list` and its other operands, if that is simple.
std::optional<Tuple> rearranged(ir::Builder &builder, const ir::Node &call, Tuple list);
/// The same for a call that gives one value.
std::optional<ir::ValueId> reduced(ir::Builder &builder, const ir::Node &call, const Tuple &list);
ir::ValueId areEqual(ir::Builder &builder, const Tuple &left, const Tuple &right);
ir::ValueId countDistinct(ir::Builder &builder, const Tuple &list);

} // namespace ltn::passes
