#include "runtime/stream/loop.h"

#include "runtime/input/input.h"
#include "runtime/platform/threads.h"

#include <chrono>
#include <cmath>
#include <condition_variable>
#include <mutex>
#include <thread>

namespace ltn::rt {
namespace {

using Clock = std::chrono::steady_clock;
using std::chrono::microseconds;

/// Batches grow until one takes this long, or is this large.
constexpr microseconds longEnoughBatch{40};
constexpr int64_t largestGrain = 16384;
/// A loop runs alone for this long before threads are considered.
constexpr microseconds warmUp{150};
/// Fewer light elements than this are never worth threads.
constexpr int64_t manyElements = 65536;
/// Parsing this many elements twice over costs more than holding the input.
constexpr int64_t largestLookahead = 4096;

static_assert(largestGrain <= largestBatch && Survey::defaultChunkBytes < largestBatch);

/// Lets threads take turns in the order of their batches.
class Turns {
public:
  bool hasCome(int64_t turn) const { return current_ == turn || isStopped(); }

  /// Returns false if the loop was stopped instead.
  bool waitFor(int64_t turn) {
    const auto isDue = [&] { return hasCome(turn); };
    // A turn is usually a few microseconds away: less than it takes to sleep and wake.
    for (const auto deadline = Clock::now() + microseconds(300); !isDue();) {
      if (Clock::now() < deadline) {
        std::this_thread::yield();
      } else {
        std::unique_lock lock(mutex_);
        changed_.wait(lock, isDue);
      }
    }
    return !isStopped();
  }

  void passTo(int64_t turn) {
    {
      const std::scoped_lock lock(mutex_);
      current_ = turn;
    }
    changed_.notify_all();
  }

  void stop() { passTo(stopped); }
  bool isStopped() const { return current_ == stopped; }

private:
  static constexpr int64_t stopped = -1;

  std::atomic<int64_t> current_ = 0;
  std::mutex mutex_;
  std::condition_variable changed_;
};

/// The elements of a loop. Work is handed out in units: chunks of an input, or else elements.
struct Source {
  int64_t length = 0;
  const Value *items = nullptr;
  const Input *input = nullptr;

  int64_t units() const { return input != nullptr ? input->chunkCount() : length; }
};

class Run {
public:
  Run(const Loop &loop, Source source)
      : loop_(loop), source_(source), counters_(loop.counterCount) {}

  void run() {
    Worker own;
    if (runAloneWhileShort(own)) {
      const std::thread::id caller = std::this_thread::get_id();
      runOnAllThreads([&] {
        Worker helper;
        runShared(std::this_thread::get_id() == caller ? own : helper);
      });
    }
    if (failure_) {
      whereabouts = failedAt_;
      std::rethrow_exception(failure_);
    }
  }

private:
  /// One thread's batch, and the buffers that it reuses.
  struct Worker {
    /// The batch's units.
    int64_t begin = 0;
    int64_t end = 0;
    bool hasFailed = false;
    Batch batch;
    ListBuilder loaded;
    ListBuilder output;
    TextBuilder prepared;
    Vector<int64_t> counters;
    Vector<Subtotal> subtotals;
    Clock::duration timeProducing{};
  };

  /// Finds a good batch size, and returns true if what then remains is worth threads.
  bool runAloneWhileShort(Worker &worker) {
    const bool mayShare = loop_.isHeavy || source_.length >= manyElements;
    const bool countsElements = source_.input == nullptr;
    grain_ = countsElements && !loop_.isHeavy ? largestGrain / 4 : 1;

    const Clock::time_point start = Clock::now();
    for (Clock::time_point before = start; startBatch(worker) && finishBatch(worker);) {
      const Clock::time_point now = Clock::now();
      if (countsElements && now - before < longEnoughBatch && grain_ < largestGrain)
        grain_ *= 2;
      else if (mayShare && now - start > warmUp && isLongToFinish(now - before) &&
               // What goes in order gets slower as it moves from core to core.
               worker.timeProducing > (now - start) / 3)
        return true;
      before = now;
    }
    return false;
  }

  bool isLongToFinish(Clock::duration batchTime) const {
    const int64_t batchesLeft = (source_.units() - nextUnit_) / grain_;
    return batchesLeft >= 2 && batchTime > 4 * warmUp / batchesLeft;
  }

  /// Batches differ in cost, and cores in speed. So a thread whose turn has not come does not wait,
  /// but puts its batch aside and starts one more.
  void runShared(Worker &first) {
    Worker second;
    Worker *current = &first;
    Worker *aside = &second;
    bool hasAside = false;
    while (startBatch(*current)) {
      if (hasAside && !finishBatch(*aside))
        return;
      hasAside = !turns_.hasCome(current->begin);
      if (hasAside)
        std::swap(current, aside);
      else if (!finishBatch(*current))
        return;
    }
    if (hasAside)
      finishBatch(*aside);
  }

  /// Takes the next batch, if there is one, and does the part that may happen in any order.
  bool startBatch(Worker &worker) {
    worker.begin = nextUnit_.fetch_add(grain_);
    worker.end = std::min(worker.begin + grain_, source_.units());
    if (worker.begin >= worker.end || turns_.isStopped())
      return false;

    try {
      worker.counters.assign(loop_.counterCount, 0);
      worker.subtotals.resize(loop_.totalCount);
      const Clock::time_point start = Clock::now();
      produce(worker);
      worker.timeProducing += Clock::now() - start;
    } catch (...) {
      worker.hasFailed = true;
    }
    return true;
  }

  /// Waits for the batch's turn, and does the rest. Returns false if the loop has stopped.
  bool finishBatch(Worker &worker) {
    if (!turns_.waitFor(worker.begin))
      return false;

    try {
      // Only now is it known that this is the first error, and how many elements came before.
      // Parallel kernels have no side effects, so the batch simply runs again to report it.
      if (std::exchange(worker.hasFailed, false)) {
        worker.counters = std::exchange(counters_, Vector<int64_t>(loop_.counterCount));
        produce(worker);
      }
      if (!deliver(worker)) {
        turns_.passTo(worker.end);
        return true;
      }
    } catch (...) {
      failure_ = std::current_exception();
      failedAt_ = whereabouts;
    }
    turns_.stop();
    return false;
  }

  void produce(Worker &worker) const {
    const int64_t begin = worker.begin;
    worker.output.clear();
    worker.batch = {.items = source_.items != nullptr ? source_.items + begin : nullptr,
                    .first = begin,
                    .count = worker.end - begin,
                    .sourceLength = source_.length,
                    .frame = loop_.frame,
                    .output = &worker.output,
                    .subtotals = worker.subtotals.data(),
                    .counters = worker.counters.data()};
    if (source_.input != nullptr) {
      const Chunk &chunk = source_.input->loadChunk(begin, loop_.lookahead, worker.loaded);
      worker.batch.items = worker.loaded.begin();
      worker.batch.first = chunk.first;
      worker.batch.count = chunk.count;
    }
    if (loop_.parallel != nullptr)
      loop_.parallel(&worker.batch);
    if (loop_.ordered == nullptr && loop_.consumer != nullptr)
      loop_.consumer->prepare(elementsOf(worker), worker.prepared);
  }

  Values elementsOf(const Worker &worker) const {
    return loop_.parallel != nullptr ? worker.output.items()
                                     : Values(worker.batch.items, worker.batch.count);
  }

  /// The part that happens in order. Returns true if the loop can stop.
  bool deliver(Worker &worker) {
    for (size_t which = 0; which < counters_.size(); ++which)
      counters_[which] += worker.counters[which];

    if (loop_.ordered != nullptr && loop_.parallel != nullptr) {
      Batch passedOn{.items = worker.output.begin(),
                     .first = passedOn_,
                     .count = worker.output.size() / loop_.outputWidth,
                     .frame = loop_.frame};
      passedOn_ += passedOn.count;
      return loop_.ordered(&passedOn);
    }
    if (loop_.ordered != nullptr)
      return loop_.ordered(&worker.batch);
    if (loop_.consumer != nullptr)
      loop_.consumer->consume(elementsOf(worker), worker.prepared.view());
    else
      addToTotals(worker.batch);
    return false;
  }

  void addToTotals(const Batch &batch) const {
    const auto addSubtotals = [&] {
      for (int64_t which = 0; which < loop_.totalCount; ++which)
        loop_.totals[which].add(batch.subtotals[which].sum);
    };
    // While every partial sum is exact, the order of adding does not matter.
    const auto staysExact = [](const Total &total, const Subtotal &subtotal) {
      return std::fabs(total.rounded) + static_cast<double>(subtotal.magnitude) < maxExactInteger;
    };
    if (loop_.totalsAreExact ||
        std::equal(loop_.totals, loop_.totals + loop_.totalCount, batch.subtotals, staysExact)) {
      addSubtotals();
      return;
    }
    // Past that, each addition rounds. A batch of one element has just that element's term.
    Batch single = batch;
    single.count = 1;
    Vector<int64_t> unusedCounters(loop_.counterCount);
    single.counters = unusedCounters.data();
    for (int64_t offset = 0; offset < batch.count; ++offset) {
      single.items = batch.items != nullptr ? batch.items + offset : nullptr;
      single.first = batch.first + offset;
      loop_.parallel(&single);
      addSubtotals();
    }
  }

  const Loop &loop_;
  Source source_;
  int64_t grain_ = 1;
  std::atomic<int64_t> nextUnit_ = 0;
  Turns turns_;

  // Only the thread whose turn it is touches these.
  int64_t passedOn_ = 0;
  Vector<int64_t> counters_;
  std::exception_ptr failure_;
  Whereabouts failedAt_;
};

} // namespace

void runLoop(const Loop &loop, const List &list) {
  Run(loop, {.length = list.length, .items = list.begin()}).run();
}

void runLoop(const Loop &loop, Input &input) {
  if (!input.canStream() || loop.lookahead > largestLookahead)
    runLoop(loop, input.list());
  else
    Run(loop, {.length = input.length(), .input = &input}).run();
}

void runLoop(const Loop &loop, int64_t rangeLength) { Run(loop, {.length = rangeLength}).run(); }

} // namespace ltn::rt
