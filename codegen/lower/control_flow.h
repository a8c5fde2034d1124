// Lowers the nodes that own blocks, and the jumps out of them. Each result is a variable that every
// path sets, which LLVM then turns into a phi node. A jump first releases what the blocks that it
// leaves still own, so nothing needs to unwind.
#pragma once

#include "codegen/lower/lowered.h"

namespace ltn::lower {

class Lowering;

class ControlFlow {
public:
  explicit ControlFlow(Lowering &lowering);

  void lower(const ir::Node &node, const ir::Switch &branch);
  void lower(const ir::Node &node, const ir::Guard &guard);
  void lower(const ir::Node &node, const ir::If &choice);
  void lower(const ir::Node &node, const ir::Scope &scope);
  void lower(const ir::Node &node, const ir::Loop &loop);
  void lower(const ir::Node &node, const ir::Exit &exit);

private:
  /// A scope or a loop that is open.
  struct Target {
    const ir::Node &node;
    std::vector<Variable> results;
    llvm::BasicBlock *end;
    /// How many values were owned outside it.
    size_t ownedOutside;
  };

  /// Whether its variable holds an Integer that is not boxed.
  bool isBare(ir::ValueId place) const;
  std::vector<Lowered> takeOperands(const ir::Node &node);
  std::vector<Variable> variablesFor(const std::vector<ir::ValueId> &values);
  void assign(const std::vector<ir::ValueId> &places, std::span<const Variable> variables,
              const std::vector<Lowered> &values, bool owns = true);
  void bindTo(const std::vector<ir::ValueId> &places, std::span<const Variable> variables,
              bool owns = true);

  Lowering &lowering_;
  Code &code_;
  const ir::Version &version_;
  std::vector<Target> targets_;
};

} // namespace ltn::lower
