#pragma once

#include "frontend/ir/ir.h"
#include "frontend/source/listing.h"

namespace ltn::ir {

/// The text of `--emit=ir` and `--emit=fused`.
Listing print(const Module &module, const SourceFile &source);

} // namespace ltn::ir
