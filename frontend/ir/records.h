// What passes and lowering can tell of Records without running anything.
#pragma once

#include "frontend/ir/ir.h"
#include "runtime/output/printer.h"

namespace ltn::ir {

/// A call that takes the value under a constant key from its first operand.
struct LookUp {
  rt::NameUse use;
  rt::Owned name;
};

std::optional<LookUp> lookUpOf(const Version &version, const Node &node);

/// Whether the elements that reach the sink are sure to fit under one header.
rt::KeysToCome keysReachingSink(const Version &version, const Pipeline &pipeline);

} // namespace ltn::ir
