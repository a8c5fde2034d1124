// Front ends and passes leave behind values that nothing uses. A dead use of a List would also keep
// it from being fused.
#pragma once

#include "frontend/ir/ir.h"

namespace ltn::ir {

enum class DeadCode : uint8_t {
  /// Only what the resolver made in case it was needed, such as a default that `x` ignores.
  Plumbing,
  All,
};

/// Removes nodes and results that nothing uses and whose absence cannot be observed.
void removeDeadCode(Version &version, DeadCode what = DeadCode::All);

} // namespace ltn::ir
