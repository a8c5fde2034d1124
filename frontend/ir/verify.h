// Checks the rules of the IR that its types cannot express. Passes and lowering rely on them, so it
// runs on all IR that was read from text, and in tests after every pass.
#pragma once

#include "frontend/ir/ir.h"

namespace ltn::ir {

struct Fault {
  std::string_view rule;
  Span span;
};

/// The first rule that is broken, if any. That ranges, and what unchecked primitives take on trust,
/// are true is not checked.
std::optional<Fault> findFault(const Version &version);

/// Ends the process if `version` has a fault, which would be a bug in `producer`.
void verify(const Version &version, std::string_view producer);

} // namespace ltn::ir
