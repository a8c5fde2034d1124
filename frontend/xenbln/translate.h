// XENBLN to IR. It has no stack, but its variables and control flow are those of frontend/stack/.
#pragma once

#include "frontend/ir/ir.h"
#include "frontend/xenbln/syntax.h"

namespace ltn::xenbln {

ir::Module translate(const Syntax &syntax);

} // namespace ltn::xenbln
