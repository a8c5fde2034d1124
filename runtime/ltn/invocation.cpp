#include "runtime/ltn/invocation.h"

#include "runtime/platform/concat.h"
#include "runtime/platform/report.h"
#include "runtime/platform/threads.h"

#include <unistd.h>

namespace ltn::rt::listen {
namespace {

Invocation *currentInvocation = nullptr;

} // namespace

Invocation::Invocation(const Arguments &arguments)
    : oeisPath(arguments.oeisPath),
      numbers(arguments.finalOptions.parseExact != nullptr ? NumberModel::Exact
                                                           : NumberModel::Doubles) {
  if (arguments.memoryLimit)
    setMemoryLimit(*arguments.memoryLimit);
  if (arguments.threads)
    setThreadCount(*arguments.threads);
  setOutputStyle(arguments.style);

  for (const std::string_view flag : arguments.trailingFlags) {
    if (!arguments.inputs.empty())
      warn(
          concat(flag, " applies to nothing, as no input comes after it; put it before the input"));
  }
  for (const InputRequest &request : arguments.inputs)
    inputs.add(request).read();
  if (arguments.inputs.empty()) {
    // At a terminal nobody means to type a list: the input is an empty one.
    using enum InputRequest::Origin;
    inputs.add({.origin = isatty(STDIN_FILENO) != 0 ? Argument : StandardInput,
                .options = arguments.finalOptions});
  }
  currentInvocation = this;
}

Invocation::~Invocation() { currentInvocation = nullptr; }

Invocation &Invocation::current() { return *currentInvocation; }

} // namespace ltn::rt::listen
