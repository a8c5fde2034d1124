// Runs a program by its language's rules, as plainly as can be: the oracle for the compiler.
#pragma once

#include "frontend/reaction/syntax.h"

namespace ltn::reaction {

class Evaluator {
public:
  explicit Evaluator(const std::vector<Sequence> &sequences) : sequences_(sequences) {}

  void run(size_t sequence);

  /// What is running, or was when it failed.
  const Action *action = nullptr;

private:
  /// Gives the sequence that it calls, which is left to the caller to run.
  std::optional<size_t> perform(const Action &performed);
  void loopOverItems(Op op);

  const std::vector<Sequence> &sequences_;
};

} // namespace ltn::reaction
