// A dispatcher for each instruction, which compiled code calls where types do not settle the
// overload. Given some operands, it returns the one result. Given None, it works on the stacks.
#pragma once

#include "runtime/stax/operands.h"

namespace ltn::rt::stax {
namespace LTN_LIBRARY dispatch {

#define STAX_INSTRUCTION(Identifier, Characters)                                                   \
  Owned Identifier(Value top, Value second, Value third);
#include "runtime/stax/instructions.def"

} // namespace dispatch
} // namespace ltn::rt::stax
