#include "runtime/output/flowing_output.h"

#include "runtime/output/writer.h"

#include <csignal>
#include <sys/time.h>
#include <unistd.h>

namespace ltn::rt {
namespace {

constexpr suseconds_t longestWait = 20'000;

/// The bytes from `written` to `filled` are due. Only who holds `isBusy` may write them.
struct Flow {
  std::array<char, size_t{64} << 10> bytes;
  std::atomic<size_t> filled;
  size_t written;
  std::atomic<bool> isBusy;
  bool hasTimer;
};

constinit Flow flow{};

/// A signal handler. A write that fails is left for `flushFlowing` to repeat and report.
void writeWhatIsDue(int /*signal*/) {
  if (flow.isBusy.exchange(true))
    return;
  const int interruptedError = errno;
  if (const size_t due = flow.filled - flow.written; due > 0)
    flow.written += std::max<ssize_t>(write(STDOUT_FILENO, &flow.bytes[flow.written], due), 0);
  errno = interruptedError;
  flow.isBusy = false;
}

void startFlowTimer() {
  struct sigaction action = {};
  action.sa_handler = writeWhatIsDue;
  action.sa_flags = SA_RESTART;
  sigaction(SIGALRM, &action, nullptr);
  const itimerval period{.it_interval = {0, longestWait}, .it_value = {0, longestWait}};
  setitimer(ITIMER_REAL, &period, nullptr);
  flow.hasTimer = true;
}

} // namespace

void writeFlowing(std::string_view bytes, bool endsLine) {
  if (!flow.hasTimer)
    startFlowTimer();
  constexpr size_t room = flow.bytes.size() - ShortBytes::size - 1;
  if (flow.filled.load(std::memory_order_relaxed) + bytes.size() > room) {
    flushFlowing();
    if (bytes.size() > room)
      writeOutput(std::exchange(bytes, bytes.substr(0, 0)));
  }
  const size_t filled = flow.filled.load(std::memory_order_relaxed);
  // A copy of a fixed size has no branch to mispredict.
  if (bytes.size() <= ShortBytes::size)
    std::memcpy(&flow.bytes[filled], bytes.data(), ShortBytes::size);
  else
    std::ranges::copy(bytes, &flow.bytes[filled]);
  flow.bytes[filled + bytes.size()] = '\n';
  flow.filled.store(filled + bytes.size() + (endsLine ? 1 : 0), std::memory_order_release);
}

void flushFlowing() {
  while (flow.isBusy.exchange(true)) {
  }
  const size_t from = std::exchange(flow.written, 0);
  const size_t to = flow.filled.exchange(0);
  flow.isBusy = false;
  if (from < to)
    writeOutput({&flow.bytes[from], to - from});
}

} // namespace ltn::rt
