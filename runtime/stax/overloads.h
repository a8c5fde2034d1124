// A function for each overload of instructions.def that has one. One with two results gives a List
// of them, and one with none, or that pushes its own, gives None.
#pragma once

#include "runtime/stax/operands.h"

namespace ltn::rt {
namespace LTN_LIBRARY stax {

#define STAX_FUNCTION(Name, Operands, ...) Owned Name Operands;
#include "runtime/stax/instructions.def"

} // namespace stax
} // namespace ltn::rt
