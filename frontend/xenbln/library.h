// The primitives for runtime/xenbln/functions.h.
#pragma once

#include "frontend/ir/library.h"
#include "frontend/ir/library/primitives.h"
#include "frontend/xenbln/table.h"

namespace ltn::xenbln {

namespace support {
#define XENBLN_SUPPORT(Name, ...) extern const ir::Primitive Name;
#include "frontend/xenbln/support.def"
} // namespace support

/// For a command.
const ir::Primitive &primitiveOf(Op op);
const ir::Library &library();

} // namespace ltn::xenbln
