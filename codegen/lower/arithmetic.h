// Arithmetic as single instructions. `v % 7` is a call of `fmod` for any double, but an `srem` of
// 32 bits, which vectorises, where v is known to lie in 0..9999.
#pragma once

#include "codegen/lower/lowered.h"

namespace ltn::lower {

/// Lowers a call on Numbers to plain instructions, if there are any for it. Where ranges prove that
/// integers give the same result, and they pay, it uses the narrowest that will do.
std::optional<Lowered> lowerArithmetic(Code &code, const ir::Version &version, const ir::Node &call,
                                       llvm::ArrayRef<Lowered> operands);

/// 32 if every integer up to that size fits in 32 bits, else 64.
unsigned bitsFor(int64_t magnitude);

struct Comparison {
  llvm::CmpInst::Predicate ofIntegers;
  llvm::CmpInst::Predicate ofDoubles;
};

/// Nothing if it is no comparison.
std::optional<Comparison> comparisonOf(ir::Instruction instruction);

// On integers in registers, for a divisor that is not zero.
llvm::Value *flooredModulo(Code &code, llvm::Value *dividend, llvm::Value *divisor);
llvm::Value *flooredQuotient(Code &code, llvm::Value *dividend, llvm::Value *divisor);

} // namespace ltn::lower
