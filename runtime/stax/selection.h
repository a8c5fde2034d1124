// Choosing an instruction's overload while the program runs, and performing it on the machine.
#pragma once

#include "runtime/stax/table.h"

namespace ltn::rt::stax {

using Operands = std::array<Owned, Signature::most>;

/// The first that the stacks match. Fails if none does, and halts if an operand is missing.
const Overload &selectOverload(const Instruction &instruction);
/// Pops or peeks them, and puts them in the order that its target wants.
Operands takeOperands(const Overload &overload);
/// For one that is no control overload.
void performOverload(const Overload &overload);

/// See dispatchers.h.
Owned dispatchTo(const Instruction &instruction, Value top, Value second, Value third);

} // namespace ltn::rt::stax
