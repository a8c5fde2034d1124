// Fused IR to machine code, by way of LLVM.
#pragma once

#include "codegen/lower/lower.h"
#include "frontend/source/listing.h"

#include <memory>

namespace ltn::backend {

struct Options {
  /// From 0 to 3.
  int level = 2;
  /// "native", one of LLVM's names, or empty for any processor of the architecture.
  std::string cpu = {};
  lower::Locations locations = lower::Locations::None;
};

/// One program on its way through LLVM.
class Compilation {
public:
  /// Lowers `module`. Refuses a processor that LLVM does not know.
  Compilation(ir::Module &module, const SourceFile &source, const Options &options);
  ~Compilation();

  /// Inlines the runtime's hot helpers, and runs LLVM's standard pipeline. If locations are kept,
  /// each loop that is vectorised becomes a remark of its version.
  void optimise();

  /// The LLVM IR as it now stands. Lines have spans if locations are kept.
  Listing listing() const;

  // Each of these consumes the IR.
  std::string assembly();
  std::string object();

private:
  struct State;
  std::unique_ptr<State> state_;
};

/// Everything about this machine that `--cpu native` compiles for.
std::string describeHost();

} // namespace ltn::backend
