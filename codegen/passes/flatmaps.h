// A flatmap's body gives a List, whose elements are then passed on one by one. If a loop makes that
// List, the loop can pass them on itself:
//
//     flatmap                                        flatmap
//       %a = range %v | map f | collect     ─▶         range %v | map f | emit
//       yield %a
#pragma once

#include "codegen/passes/producers.h"

namespace ltn::passes {

void emitFromFlatMaps(Uses &uses, ir::Pipeline &pipeline);

} // namespace ltn::passes
