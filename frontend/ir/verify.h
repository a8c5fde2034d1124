#pragma once

#include "frontend/ir/ir.h"

namespace ltn::ir {

/// Checks the rules that `ir.h` states, and returns the first that is broken.
std::optional<std::string> findFault(const Version &version);

/// Ends the process if `version` has a fault, which would be a bug in `producer`.
void verify(const Version &version, std::string_view producer);

} // namespace ltn::ir
