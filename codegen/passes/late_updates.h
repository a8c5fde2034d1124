// A List can be changed in place only by its last use. But programs often read the old List after
// they have said how to change it, or choose between the new and the old. Either would cost a copy
// in every turn of a loop, so each update is put off until its result is needed:
//
//     %more = append %list, %v                    %next = if %isNew
//     %isNew = …                         ─▶         then  yield (append %list, %v)
//     %next = choose %isNew, %more, %list           else  yield %list
#pragma once

#include "codegen/passes/producers.h"

namespace ltn::passes {

/// For the calls that take their first operand over, in `block` and in its branches.
void delayUpdates(Uses &uses, ir::Block &block);

} // namespace ltn::passes
