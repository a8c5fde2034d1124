// Some overloads apply another instruction, with all of its overloads: a sum is by `+`.
#pragma once

#include "runtime/stax/values.h"

namespace ltn::rt::stax {

Owned byPlus(Owned left, Value right);
Owned byMinus(Value left, Value right);
Owned byStar(Value left, Value right);

} // namespace ltn::rt::stax
