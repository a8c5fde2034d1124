// Runs a program by its language's rules, as plainly as can be: the oracle for the compiler.
#pragma once

#include "frontend/reaction/syntax.h"
#include "runtime/value/list.h"

#include <functional>

namespace ltn::reaction {

class Evaluator {
public:
  explicit Evaluator(const std::vector<Sequence> &sequences) : sequences_(sequences) {}

  /// On the stack as the last one left it.
  void runProgram(size_t sequence);

  /// Of what is running, or was when it failed, with its label.
  std::pair<Span, std::string> place() const {
    return {action_->span, std::string(action_->label)};
  }
  /// On one line, the top last.
  std::string showStack() const;
  /// Since this was last asked.
  bool takeHasPrinted() { return std::exchange(hasPrinted_, false); }

  /// If set, it is told of each action once that is done, or for a call once it is about to be
  /// made.
  std::function<void(const Action &)> observer;

private:
  void run(size_t sequence);
  /// Gives the sequence that it calls, which is left to the caller to run.
  std::optional<size_t> perform(const Action &performed);
  void loopOverItems(Op op);

  const std::vector<Sequence> &sequences_;
  rt::ListBuilder stack_;
  bool hasPrinted_ = false;
  const Action *action_ = nullptr;
};

} // namespace ltn::reaction
