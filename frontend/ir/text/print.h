// The IR as text, for `--emit=ir`, `--emit=fused` and `ltn opt`. Nothing is left out but places in
// the source, so parse.h can read it back. docs/ir.md describes it.
#pragma once

#include "frontend/ir/ir.h"
#include "frontend/source/listing.h"

namespace ltn::ir {

Listing print(const Module &module, const SourceFile &source);

} // namespace ltn::ir
