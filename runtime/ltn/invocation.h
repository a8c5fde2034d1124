#pragma once

#include "runtime/input/input.h"
#include "runtime/ltn/arguments.h"

#include <deque>
#include <functional>

namespace ltn::rt {

/// One run of a program: its inputs and its settings. While it exists, it is the current one.
class Invocation {
public:
  /// Reads the inputs that the command line names. Standard input, if it stands in for them, is
  /// left until it is needed.
  explicit Invocation(const Arguments &arguments);
  Invocation(const Invocation &) = delete;
  Invocation &operator=(const Invocation &) = delete;
  ~Invocation();

  static Invocation &current();

  int64_t inputCount() const { return std::ssize(inputs_); }
  /// The first is the top of the list stack.
  Input &input(int64_t index) { return inputs_[index]; }
  OutputStyle style() const { return style_; }

  /// The results of stages, oldest first, in programs that pick from them by a computed number.
  /// A Number stands for that input, which may still be unread.
  ListBuilder &stageResults() { return stageResults_; }

private:
  std::deque<Input> inputs_;
  OutputStyle style_;
  ListBuilder stageResults_;
};

/// Runs `work`, reports any error that it throws, and returns the process's exit status.
int exitStatusOf(const std::function<void()> &work);

} // namespace ltn::rt
