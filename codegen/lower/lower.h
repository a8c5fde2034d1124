// Typed IR to LLVM IR. Each version becomes a function, and `program` picks one. A pipeline becomes
// one loop, into which each step is pushed at the place where the step before it emits.
#pragma once

#include "frontend/ir/ir.h"

namespace llvm {
class Module;
} // namespace llvm

namespace ltn::lower {

/// Whether instructions know their place in the source, and whether the object file says so too.
enum class Locations : uint8_t { None, ForRemarks, Dwarf };

/// Marks a kernel that spends its time in loops of its own, rather than in the runtime.
inline constexpr std::string_view heavyKernelAttribute = "ltn.heavy";

/// On every function of a version: its position in the module.
inline constexpr std::string_view versionAttribute = "ltn.version";

/// On every function of a version that is cold.
inline constexpr std::string_view coldVersionAttribute = "ltn.cold";

/// Fills `output`, which must have its target's data layout.
void lowerModule(const ir::Module &module, const SourceFile &source, Locations locations,
                 llvm::Module &output);

} // namespace ltn::lower
