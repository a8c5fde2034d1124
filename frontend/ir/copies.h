// Duplicating code, which in SSA must not duplicate the values that it defines.
#pragma once

#include "frontend/ir/ir.h"

namespace ltn::ir {

/// The number of its nodes, at any depth: what a copy would cost.
size_t sizeOf(const Block &block);

/// Gives each value that `block` defines a twin.
Block copyWithNewValues(Version &version, const Block &block);

/// Makes a block that takes parameters work on `arguments` instead.
void bindParameters(Block &block, std::span<const ValueId> arguments);

} // namespace ltn::ir
