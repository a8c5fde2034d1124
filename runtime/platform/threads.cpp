#include "runtime/platform/threads.h"

#include "runtime/platform/machine.h"
#include "runtime/platform/stack.h"

#include <algorithm>
#include <atomic>
#include <condition_variable>
#include <exception>
#include <mutex>
#include <pthread.h>
#include <utility>

namespace ltn::rt {

bool threadsAreRunning = false;

namespace {

/// Results are merged in order by one thread at a time, so more than this rarely help.
constexpr int mostThreadsByDefault = 8;
constexpr size_t stackBytes = size_t{8} << 20;

int chosenThreadCount = 0;

class Pool {
public:
  /// Never destroyed: its helpers wait on it until the process ends.
  static Pool &instance() {
    static Pool *const pool = new Pool;
    return *pool;
  }

  /// Replaces any chore that no helper has begun.
  void offer(std::function<void()> chore) {
    const std::scoped_lock lock(mutex_);
    startHelpers(1);
    chore_ = std::move(chore);
    workPosted_.notify_one();
  }

  void run(int threads, const std::function<void()> &work) {
    std::unique_lock lock(mutex_);
    startHelpers(threads - 1);
    work_ = &work;
    vacancies_ = std::min(helpers_, threads - 1);
    threadsAreRunning = true;
    workPosted_.notify_all();

    takePart(lock);
    // Whoever has not woken by now would find nothing left to do.
    vacancies_ = 0;
    workDone_.wait(lock, [this] { return working_ == 0; });
    threadsAreRunning = false;
    if (failure_)
      std::rethrow_exception(std::exchange(failure_, nullptr));
  }

private:
  /// A helper that cannot start is no error: the others do its share.
  void startHelpers(int count) {
    while (helpers_ < count && startHelper())
      ++helpers_;
  }

  bool startHelper() {
    const auto serve = [](void *pool) -> void * { static_cast<Pool *>(pool)->serve(); };
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setdetachstate(&attributes, PTHREAD_CREATE_DETACHED);
    pthread_attr_setstacksize(&attributes, stackBytes);
    pthread_t thread{};
    const bool started = pthread_create(&thread, &attributes, serve, this) == 0;
    pthread_attr_destroy(&attributes);
    return started;
  }

  [[noreturn]] void serve() {
    noteStackSize(stackBytes);
    std::unique_lock lock(mutex_);
    while (true) {
      workPosted_.wait(lock, [this] { return vacancies_ > 0 || chore_; });
      if (vacancies_ == 0) {
        doChore(lock);
        continue;
      }
      --vacancies_;
      takePart(lock);
      workDone_.notify_one();
    }
  }

  void doChore(std::unique_lock<std::mutex> &lock) {
    const std::function<void()> chore = std::exchange(chore_, nullptr);
    lock.unlock();
    chore();
    lock.lock();
  }

  void takePart(std::unique_lock<std::mutex> &lock) {
    const std::function<void()> &work = *work_;
    ++working_;
    lock.unlock();
    std::exception_ptr failure;
    try {
      work();
    } catch (...) {
      failure = std::current_exception();
    }
    lock.lock();
    --working_;
    if (!failure_)
      failure_ = std::move(failure);
  }

  std::mutex mutex_;
  std::condition_variable workPosted_;
  std::condition_variable workDone_;
  const std::function<void()> *work_ = nullptr;
  std::function<void()> chore_;
  std::exception_ptr failure_;
  int helpers_ = 0;
  int vacancies_ = 0;
  int working_ = 0;
};

} // namespace

void setThreadCount(int count) { chosenThreadCount = count; }

int availableThreads() {
  if (threadsAreRunning)
    return 1;
  if (chosenThreadCount == 0)
    chosenThreadCount = std::min(usableProcessors(), mostThreadsByDefault);
  return chosenThreadCount;
}

void runOnAllThreads(const std::function<void()> &work) {
  if (availableThreads() == 1) {
    work();
    return;
  }
  Pool::instance().run(availableThreads(), work);
}

void runIfIdle(std::function<void()> chore) {
  if (availableThreads() > 1)
    Pool::instance().offer(std::move(chore));
}

void forEachIndex(size_t count, bool worthThreads, const std::function<void(size_t)> &work) {
  std::atomic<size_t> next = 0;
  const auto takeIndices = [&] {
    for (size_t index = next++; index < count; index = next++)
      work(index);
  };
  if (worthThreads && count > 1)
    runOnAllThreads(takeIndices);
  else
    takeIndices();
}

} // namespace ltn::rt
