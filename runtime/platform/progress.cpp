#include "runtime/platform/progress.h"

#include "runtime/platform/concat.h"
#include "runtime/platform/file.h"

#include <atomic>
#include <csignal>
#include <mutex>
#include <sys/ioctl.h>
#include <unistd.h>

namespace ltn::rt {
namespace {

constexpr int ticksASecond = 10;
constexpr int silentTicks = 2 * ticksASecond;
constexpr std::string_view clearLine = "\r\033[K";

std::atomic<const char *> taskLabel = nullptr;
std::atomic<int64_t> taskTotal = 0;
std::atomic<int64_t> taskDone = 0;

/// Held while the bar is drawn or cleared.
std::mutex terminalMutex;
std::atomic<bool> barIsWanted = false;
std::atomic<bool> barIsDrawn = false;

void clearBar() {
  if (barIsDrawn.exchange(false))
    (void)writeAll(STDERR_FILENO, clearLine);
}

std::string describeProgress(int seconds) {
  constexpr int64_t width = 20;
  const char *label = taskLabel;
  const int64_t total = taskTotal;
  std::string line = label != nullptr ? label : "working";
  if (label != nullptr && total > 0) {
    const int64_t percent = std::min<int64_t>(100 * taskDone / total, 100);
    std::string bar(width * percent / 100, '#');
    bar.resize(width, '.');
    line += concat(" [", bar, "] ", percent, '%');
  } else if (label != nullptr) {
    line += concat(' ', taskDone / 1'000'000, " MB");
  }
  line += concat(", ", seconds, " s");

  // A line that wraps could not be cleared.
  winsize size{};
  if (ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0)
    line.resize(std::min<size_t>(line.size(), size.ws_col - 1));
  return line;
}

void *drawBar(void * /*unused*/) {
  for (int ticks = 1; barIsWanted; ++ticks) {
    usleep(1'000'000 / ticksASecond);
    const std::scoped_lock lock(terminalMutex);
    // A job in the background would draw over the shell's prompt.
    const pid_t foreground = tcgetpgrp(STDERR_FILENO);
    if (barIsWanted && ticks >= silentTicks && (foreground < 0 || foreground == getpgrp())) {
      barIsDrawn = true;
      (void)writeAll(STDERR_FILENO, concat(clearLine, describeProgress(ticks / ticksASecond)));
    }
  }
  return nullptr;
}

void clearAndEnd(int signal) {
  clearBar();
  (void)std::signal(signal, SIG_DFL);
  (void)std::raise(signal);
}

} // namespace

void startProgress() {
  const char *terminal = std::getenv("TERM");
  if (isatty(STDERR_FILENO) == 0 || (terminal != nullptr && std::string_view(terminal) == "dumb"))
    return;
  barIsWanted = true;
  if (pthread_t thread{}; pthread_create(&thread, nullptr, drawBar, nullptr) == 0)
    pthread_detach(thread);
  for (const int signal : {SIGINT, SIGTERM}) {
    if (const auto before = std::signal(signal, clearAndEnd); before != SIG_DFL)
      (void)std::signal(signal, before);
  }
}

void interruptProgress() {
  if (!barIsWanted && !barIsDrawn)
    return;
  const std::scoped_lock lock(terminalMutex);
  clearBar();
}

void endProgress() {
  if (barIsWanted.exchange(false)) {
    const std::scoped_lock lock(terminalMutex);
    clearBar();
  }
}

Task::Task(const char *label, int64_t total) {
  const char *none = nullptr;
  isShown_ = barIsWanted && taskLabel.compare_exchange_strong(none, label);
  if (isShown_) {
    taskDone = 0;
    taskTotal = total;
  }
}

Task::~Task() {
  if (isShown_)
    taskLabel = nullptr;
}

void Task::advanceTo(int64_t done) const {
  if (isShown_)
    taskDone.store(done, std::memory_order_relaxed);
}

} // namespace ltn::rt
