// The state of a running L=tn program that its compiled code does not hold in variables.
#pragma once

#include "runtime/input/inputs.h"
#include "runtime/ltn/arguments.h"
#include "runtime/ltn/storage.h"

namespace ltn::rt::listen {

/// One run of a program. While it exists, it is the current one.
class Invocation {
public:
  /// Reads the inputs that the command line names. Standard input, if it stands in for them, is
  /// left until it is needed.
  explicit Invocation(const Arguments &arguments);
  ~Invocation();

  static Invocation &current();
  /// Runs `program` within a new one, with a progress bar if that takes long.
  static void perform(const Arguments &arguments, const std::function<void()> &program);

  /// The first is the top of the list stack. Texts refer to them, so they are destroyed last.
  Inputs inputs;
  /// The results of stages, oldest first, in programs that pick from them by a computed number.
  /// A number stands for that input, which may still be unread.
  ListBuilder stageResults;
  Storage storage;
  std::string oeisPath;
  NumberModel numbers;
};

/// The body of `main`, for either model of Numbers.
int runMain(int argumentCount, char **arguments, void (*program)(), const char *source,
            ExactParser parseExact) noexcept;

} // namespace ltn::rt::listen
