// A descriptor for each row of primitives.def, as in `op::add`.
#pragma once

#include "frontend/ir/primitive.h"

namespace ltn::ir {

namespace op {
#define LTN_PRIMITIVE(Name, ...) extern const ir::Primitive Name;
#include "frontend/ir/library/primitives.def"
} // namespace op

std::span<const ir::Primitive *const> sharedPrimitives();

} // namespace ltn::ir
