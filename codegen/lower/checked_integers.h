// Arithmetic on exact Integers whose size is not known. The small case is done in place, on the 48
// bits moved to the top of a register, where the processor's overflow flag says just whether a
// result is still small. Anything else is a cold call.
#pragma once

#include "codegen/lower/lowered.h"

namespace ltn::lower {

/// Nothing if the call is not of that sort. `inGeneral` emits the call to the runtime.
std::optional<Lowered> lowerCheckedIntegers(Code &code, const ir::Version &version,
                                            const ir::Node &call, llvm::ArrayRef<Lowered> operands,
                                            llvm::function_ref<Lowered()> inGeneral);

/// For a boxed value that is known to be an Integer, or the bitwise or of several.
llvm::Value *isBigInteger(Code &code, llvm::Value *bits);

} // namespace ltn::lower
