#include "driver/tools/transaction.h"

#include "frontend/source/diagnostics.h"
#include "runtime/output/writer.h"
#include "runtime/platform/process.h"

#include <csignal>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

namespace ltn::driver {
namespace {

volatile std::sig_atomic_t interruption = 0;

/// Ctrl-C ends the line being typed by making the editor's `read` fail. If it comes between two
/// reads it would be lost, so a timer goes on interrupting until `forgetInterrupt`.
void catchInterrupts() {
  struct sigaction action = {}; // Without SA_RESTART.
  action.sa_handler = [](int /*signal*/) {};
  sigaction(SIGALRM, &action, nullptr);
  action.sa_handler = [](int /*signal*/) {
    constexpr useconds_t interval = 20'000;
    interruption = 1;
    ualarm(interval, interval);
  };
  sigaction(SIGINT, &action, nullptr);
}

pid_t forkOrFail() {
  const pid_t child = fork();
  if (child < 0)
    rt::fail("cannot start a process: ", rt::systemErrorText());
  return child;
}

/// Ends this process just as another one ended, given what `wait` says of that.
[[noreturn]] void endLike(int status) {
  if (WIFSIGNALED(status)) {
    (void)std::signal(WTERMSIG(status), SIG_DFL);
    (void)std::raise(WTERMSIG(status));
  }
  _exit(WEXITSTATUS(status));
}

/// The exit status of a copy whose line failed. Any other ends the whole conversation.
constexpr int lineFailed = 3;

/// Reports any error of `work`, and then ends the process.
void succeedOrExit(const std::function<void()> &work) {
  int statusOnError = lineFailed;
  const int status = rt::exitStatusOf([&] {
    try {
      work();
    } catch (const ReportedFailure &) {
      _exit(lineFailed);
    } catch (const rt::WriteError &error) {
      statusOnError = static_cast<int>(error.status());
      throw;
    }
  });
  if (status != 0)
    _exit(statusOnError);
}

} // namespace

void beginTransactions() {
  prctl(PR_SET_CHILD_SUBREAPER, 1); // Orphans then become this process's children.
  (void)std::signal(SIGINT, SIG_IGN);
  if (forkOrFail() == 0) {
    catchInterrupts();
    return;
  }
  int lastFailure = 0;
  for (int status = 0; wait(&status) > 0;)
    lastFailure = status != 0 ? status : lastFailure;
  endLike(lastFailure);
}

void transact(const std::function<void()> &work) {
  std::array<int, 2> ends{};
  if (pipe(ends.data()) != 0)
    rt::fail("cannot make a pipe: ", rt::systemErrorText());
  const rt::File reader(ends[0]);
  rt::File writer(ends[1]);

  const pid_t child = forkOrFail();
  if (child == 0) {
    (void)std::signal(SIGINT, SIG_DFL);
    succeedOrExit(work);
    catchInterrupts();
    (void)rt::writeAll(writer.descriptor(), "!");
    return;
  }

  writer = {};
  if (char success = 0; rt::readSome(reader.descriptor(), &success, 1) == 1)
    _exit(0);
  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  if (WIFSIGNALED(status) ? WTERMSIG(status) == SIGPIPE : WEXITSTATUS(status) != lineFailed)
    endLike(status);
  if (WIFSIGNALED(status))
    (void)rt::writeAll(STDERR_FILENO, "\ninterrupted\n");
}

void forgetInterrupt() {
  ualarm(0, 0);
  interruption = 0;
}

bool wasInterrupted() { return interruption != 0; }

} // namespace ltn::driver
