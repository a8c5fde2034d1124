#include "runtime/ltn/invocation.h"

#include "runtime/ltn/oeis/sequences.h"
#include "runtime/ltn/storage.h"
#include "runtime/platform/error.h"
#include "runtime/platform/report.h"
#include "runtime/platform/threads.h"

#include <unistd.h>

namespace ltn::rt {
namespace {

Invocation *currentInvocation = nullptr;

void reportFailure(std::string_view problem) {
  printAt(std::exchange(whereabouts, {}), {.message = problem});
}

} // namespace

Invocation::Invocation(const Arguments &arguments) : style_(arguments.style) {
  if (arguments.memoryLimit)
    setMemoryLimit(*arguments.memoryLimit);
  if (arguments.threads)
    setThreadCount(*arguments.threads);
  oeis::useDataAt(arguments.oeisPath);

  for (const std::string_view flag : arguments.trailingFlags) {
    if (!arguments.inputs.empty())
      warn(
          concat(flag, " applies to nothing, as no input comes after it; put it before the input"));
  }
  for (const InputRequest &request : arguments.inputs)
    inputs_.emplace_back(request, inputs_.size() + 1).read();
  if (inputs_.empty()) {
    // At a terminal nobody means to type a list: the input is an empty one.
    using enum InputRequest::Origin;
    inputs_.emplace_back(
        InputRequest{.origin = isatty(STDIN_FILENO) != 0 ? Argument : StandardInput,
                     .options = arguments.finalOptions},
        1);
  }
  currentInvocation = this;
}

Invocation::~Invocation() {
  clearStorage(); // It may hold Texts that refer to the inputs.
  currentInvocation = nullptr;
}

Invocation &Invocation::current() { return *currentInvocation; }

int exitStatusOf(const std::function<void()> &work) {
  try {
    work();
    return static_cast<int>(ExitStatus::Success);
  } catch (const Error &error) {
    if (error.status() == ExitStatus::BadInput)
      whereabouts = {};
    reportFailure(error.what());
    return static_cast<int>(error.status());
  } catch (const std::bad_alloc &) {
    reportFailure("out of memory");
    return static_cast<int>(ExitStatus::Failure);
  }
}

} // namespace ltn::rt
