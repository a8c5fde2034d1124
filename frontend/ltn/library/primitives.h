// A descriptor for each row of primitives.def. Here `op::` names these and the shared ones alike.
#pragma once

#include "frontend/ir/library.h"
#include "frontend/ir/library/primitives.h"

namespace ltn::listen {

namespace op {
using namespace ir::op;
#define LTN_PRIMITIVE(Name, ...) extern const ir::Primitive Name;
#include "frontend/ltn/library/primitives.def"
} // namespace op

const ir::Library &library();

} // namespace ltn::listen
