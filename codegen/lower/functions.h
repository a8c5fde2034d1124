// Lowers the functions of a version, and calls to them. A function owns its arguments, and its
// caller the results. So a caller has nothing left to release after a tail call, which can then be
// a jump: LLVM's `tailcc` and `musttail` promise that at every level of optimisation.
#pragma once

#include "codegen/lower/lowered.h"

namespace ltn::lower {

class Lowering;

class Functions {
public:
  explicit Functions(Lowering &lowering) : lowering_(lowering) {}

  void defineAll();
  void lower(const ir::Node &node, const ir::Invoke &invoke);

private:
  void define(const ir::Function &function, llvm::Function &lowered);

  Lowering &lowering_;
  std::vector<llvm::Function *> functions_;
};

} // namespace ltn::lower
