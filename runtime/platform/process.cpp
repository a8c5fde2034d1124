#include "runtime/platform/process.h"

#include "runtime/platform/error.h"
#include "runtime/platform/invariant.h"
#include "runtime/platform/progress.h"
#include "runtime/platform/site.h"
#include "runtime/platform/stack.h"

#include <csignal>
#include <exception>
#include <fcntl.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <ucontext.h>
#include <unistd.h>
#include <utility>

// The C++ library's own version spells out the exception's type, which takes a demangler of 45 kB.
// An error can get here by right: comparing Records must not throw, yet may have to read a cell.
void __gnu_cxx::__verbose_terminate_handler() {
  try {
    if (std::current_exception() != nullptr)
      std::_Exit(ltn::rt::exitStatusOf([] { throw; }));
  } catch (...) { // NOLINT(bugprone-empty-catch)
  }
  ltn::rt::reportBug("an exception was not caught");
}

namespace ltn::rt {
namespace {

/// The limits on nesting are set so that every recursion fits in this, Linux's usual stack.
constexpr size_t neededStack = size_t{8} << 20;

/// If standard output is closed, the next file to be opened takes its number, and gets the output.
/// So each closed standard stream is given a descriptor on which reads and writes still fail.
void occupyClosedStreams() {
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (fcntl(stream, F_GETFD) < 0)
      open("/", O_PATH); // Takes the lowest free number, which is `stream`.
  }
}

/// `ulimit -s` lowers the hard limit too, so the stack that the process came with cannot grow. A
/// new thread would do instead, but the REPL forks, and signals would go to the thread that waits.
int runOnNewStack(const std::function<int()> &body) {
  static const std::function<int()> *pending;
  static int status;

  const auto guard = static_cast<size_t>(sysconf(_SC_PAGESIZE));
  void *stack = mmap(nullptr, guard + neededStack, PROT_READ | PROT_WRITE,
                     MAP_PRIVATE | MAP_ANONYMOUS | MAP_STACK | MAP_NORESERVE, -1, 0);
  ucontext_t caller;
  ucontext_t callee;
  if (stack == MAP_FAILED || getcontext(&callee) != 0)
    return body();
  mprotect(stack, guard, PROT_NONE);
  callee.uc_stack = {.ss_sp = stack, .ss_flags = 0, .ss_size = guard + neededStack};
  callee.uc_link = &caller;
  pending = &body;
  makecontext(&callee, [] { status = (*pending)(); }, 0);
  swapcontext(&caller, &callee);
  return status;
}

void reportFailure(std::string_view problem) {
  endProgress();
  printAt(std::exchange(whereabouts, {}), {.message = problem});
}

} // namespace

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

int runProcess(const std::function<int()> &body) {
  occupyClosedStreams();
  // Passing the limit on file size should be a failed write like any other.
  (void)std::signal(SIGXFSZ, SIG_IGN);
  rlimit stack{};
  const bool isCramped = getrlimit(RLIMIT_STACK, &stack) == 0 && stack.rlim_cur < neededStack;
  const auto run = [&] {
    noteStackSize(neededStack);
    return body();
  };
  return isCramped ? runOnNewStack(run) : run();
}

} // namespace ltn::rt
