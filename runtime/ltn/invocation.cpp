#include "runtime/ltn/invocation.h"

#include "runtime/input/feed.h"
#include "runtime/input/mapped_file.h"
#include "runtime/input/table_mode.h"
#include "runtime/platform/concat.h"
#include "runtime/platform/error.h"
#include "runtime/platform/progress.h"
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
  setOutputOptions(arguments.output);
  inputIsLive = arguments.isLive;

  for (const auto &[flag, value] : arguments.trailingFlags) {
    if (!arguments.inputs.empty())
      warn(
          concat(flag, " applies to nothing, as no input comes after it; put it before the input"));
  }
  for (const InputRequest &request : arguments.inputs)
    inputs.add(request);
  for (int64_t index = 0; index < inputs.count(); ++index)
    inputs[index].read();
  if (arguments.inputs.empty()) {
    // At a terminal nobody means to type a list: the input is an empty one.
    using enum InputRequest::Origin;
    inputs.add({.origin = isatty(STDIN_FILENO) != 0 ? Argument : StandardInput,
                .options = arguments.finalOptions});
  }
  currentInvocation = this;
}

void Invocation::perform(const Arguments &arguments, const std::function<void()> &program) {
  if (!arguments.isLive)
    startProgress();
  const Invocation invocation(arguments);
  try {
    MappedFile::blamingChanges(program);
  } catch (const Error &) {
    // What a live program made of the lines before the one that failed is still due.
    if (inputIsLive && beforeWaiting)
      beforeWaiting();
    throw;
  }
  endProgress();
  if (TableMode::current != nullptr)
    TableMode::current->finish();
}

Invocation::~Invocation() { currentInvocation = nullptr; }

Invocation &Invocation::current() { return *currentInvocation; }

} // namespace ltn::rt::listen
