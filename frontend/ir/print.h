#pragma once

#include "frontend/ir/ir.h"
#include "frontend/source/listing.h"

namespace ltn::ir {

/// The text of `--emit=ir` and `--emit=fused`.
Listing print(const Module &module, const SourceFile &source);

/// When a version runs: "input 1 holds Numbers".
std::string describeAssumption(const Version &version);

} // namespace ltn::ir
