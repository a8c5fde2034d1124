// A receiver for each kind of step. Each emits its body where it is handed an element, and hands on
// the result, so that a chain of them is one loop with no List in it.
#pragma once

#include "codegen/lower/receiver.h"

namespace ltn::lower {

/// The receivers for some steps in a row, ending in one that is given.
class StepChain {
public:
  /// Emits the set-up of the steps' state. `indexIsGiven` says that elements arrive with one.
  /// `end` stands for the part `next`, unless that is null.
  StepChain(Lowering &lowering, LoopState &state, std::span<const ir::Step> steps,
            bool indexIsGiven, Receiver &end, const ir::Part *next);

  Receiver &first() const { return *first_; }

  /// After the loop: whether its result stands; null if no step can void it.
  llvm::Value *resultStands() const;

private:
  Code &code_;
  std::vector<std::unique_ptr<Receiver>> receivers_;
  Receiver *first_;
  std::vector<const Variable *> verdicts_;
};

/// Whether every element that enters `steps` gives at most one.
bool neverAddsElements(std::span<const ir::Step> steps);

} // namespace ltn::lower
