// A reduction is a scan of which only the last accumulator is wanted. That lets it be hoisted from
// and run in integers as a scan is, but some passes need it as a fold:
//
//     … | scan %start BODY | fold (keep the last)        ─▶        … | fold %start BODY
#pragma once

#include "frontend/ir/ir.h"

namespace ltn::passes {

/// The scan, if `node` is such a reduction.
ir::Step *finalScanOf(const ir::Version &version, ir::Node &node);

/// Puts the body of that scan in the sink.
void foldWithFinalScan(ir::Pipeline &pipeline);

} // namespace ltn::passes
