// The sinks that the runtime serves, restated as folds. Many of those can be under way at once, as
// they must be for the groups of an aggregation.
#pragma once

#include "frontend/ir/builder.h"

namespace ltn::passes {

/// For a sink that collects, joins, or keeps what is distinct. The fold's first result is the
/// sink's.
void foldInsteadOfSink(ir::Builder &builder, ir::Pipeline &pipeline);

} // namespace ltn::passes
