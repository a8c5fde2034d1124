#include "runtime/stream/loop.h"

#include "runtime/input/input.h"
#include "runtime/platform/progress.h"
#include "runtime/platform/threads.h"
#include "runtime/stream/group_share.h"
#include "runtime/stream/outlet.h"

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

static_assert(largestGrain <= largestBatch && usualChunkBytes < largestBatch);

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

  bool hasRows = false;

  int64_t units() const { return input != nullptr ? std::ssize(input->reader().chunks()) : length; }
};

class Run {
public:
  Run(const Loop &loop, Source source)
      : loop_(loop), source_(source), counters_(loop.counterCount),
        groups_(loop.consumer != nullptr ? loop.consumer->groups() : loop.groups) {}

  /// Gives each line's elements a batch of their own, as soon as the lookahead has arrived too.
  void follow(Input &input) {
    Worker worker;
    ListBuilder waiting;
    for (bool hasMore = true, isDone = false; hasMore && !isDone;) {
      hasMore = input.takeLive(waiting);
      const int64_t ready = waiting.size() - (hasMore ? loop_.lookahead : 0);
      for (int64_t done = 0; done < ready && !isDone; done += largestGrain) {
        // The counters start where they stand, since no batch is run again.
        worker.counters = std::exchange(counters_, Vector<int64_t>(loop_.counterCount));
        worker.output.clear();
        worker.subtotals.resize(loop_.totalCount);
        runKernel(worker, {.items = waiting.begin() + done,
                           .first = source_.length + done,
                           .count = std::min(ready - done, largestGrain),
                           .sourceLength = source_.length + waiting.size()});
        isDone = deliver(worker);
      }
      if (ready > 0) {
        source_.length += ready;
        std::rotate(waiting.begin(), waiting.begin() + ready, waiting.end());
        for (int64_t dropped = 0; dropped < ready; ++dropped)
          waiting.takeLast();
      }
    }
  }

  void run() {
    Worker own;
    if (runAloneWhileShort(own)) {
      const std::thread::id caller = std::this_thread::get_id();
      aggregatesInTurn_ = loop_.groups != nullptr && source_.length > loop_.longestShared;
      runOnAllThreads([&] {
        Worker helper;
        runShared(std::this_thread::get_id() == caller ? own : helper);
      });
    }
    if (failure_) {
      whereabouts = failedAt_;
      std::rethrow_exception(failure_);
    }
    for (const std::unique_ptr<GroupShare> &share : shares_)
      share->settle();
  }

private:
  /// One thread's batch, and the buffers that it reuses.
  struct Worker {
    /// The batch's units.
    int64_t begin = 0;
    int64_t end = 0;
    std::exception_ptr failure;
    Batch batch;
    ListBuilder loaded;
    LentTexts lent;
    std::unique_ptr<RowBatch> rows;
    ListBuilder output;
    TextBuilder prepared;
    Vector<int64_t> counters;
    Vector<Subtotal> subtotals;
    Clock::duration timeProducing{};
    /// Its thread's part in the groups, and how many that had after this batch.
    GroupShare *share = nullptr;
    int64_t groupCount = 0;
  };

  /// Finds a good batch size, and returns true if what then remains is worth threads.
  bool runAloneWhileShort(Worker &worker) {
    const bool mayShare =
        loop_.isHeavy || source_.input != nullptr || source_.length >= manyElements;
    grain_ = source_.input == nullptr && !loop_.isHeavy ? largestGrain / 4 : 1;

    const Clock::time_point start = Clock::now();
    for (Clock::time_point before = start; startBatch(worker) && finishBatch(worker);) {
      const Clock::time_point now = Clock::now();
      if (!growBatchesIfShort(now - before) && mayShare && now - start > warmUp &&
          isLongToFinish(now - before) &&
          // What goes in order gets slower as it moves from core to core.
          worker.timeProducing > (now - start) / 3)
        return true;
      before = now;
    }
    return false;
  }

  /// Says whether it did. This goes on once threads run, as an early batch may be slow by chance.
  bool growBatchesIfShort(Clock::duration batchTime) {
    const int64_t grain = grain_;
    const bool grows =
        source_.input == nullptr && batchTime < longEnoughBatch && grain < largestGrain;
    if (grows)
      grain_ = 2 * grain;
    return grows;
  }

  bool isLongToFinish(Clock::duration batchTime) const {
    const int64_t batchesLeft = (source_.units() - nextUnit_) / grain_;
    return batchesLeft >= 2 && batchTime > 4 * warmUp / batchesLeft;
  }

  /// Batches differ in cost, and cores in speed. So a thread whose turn has not come does not wait,
  /// but puts its batch aside and starts one more.
  void runShared(Worker &first) {
    Worker second;
    if (groups_ != nullptr && !aggregatesInTurn_) {
      const std::scoped_lock lock(sharesMutex_);
      first.share = second.share = shares_.emplace_back(groups_->share()).get();
    }
    Worker *current = &first;
    Worker *aside = &second;
    bool hasAside = false;
    for (current->timeProducing = {}; startBatch(*current);) {
      growBatchesIfShort(std::exchange(current->timeProducing, {}));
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
    const int64_t grain = grain_;
    worker.begin = nextUnit_.fetch_add(grain);
    worker.end = std::min(worker.begin + grain, source_.units());
    if (worker.begin >= worker.end || turns_.isStopped())
      return false;

    try {
      worker.counters.assign(loop_.counterCount, 0);
      worker.subtotals.resize(loop_.totalCount);
      const Clock::time_point start = Clock::now();
      produce(worker);
      worker.timeProducing += Clock::now() - start;
    } catch (...) {
      worker.failure = std::current_exception();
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
      if (const std::exception_ptr failure = std::exchange(worker.failure, nullptr)) {
        worker.counters = std::exchange(counters_, Vector<int64_t>(loop_.counterCount));
        produce(worker);
        // There is memory now that was lacking then, but groups have had some elements twice.
        if (groups_ != nullptr)
          std::rethrow_exception(failure);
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
    task_.advanceTo(worker.begin);
    worker.output.clear(); // First, so that the reader can use the last batch's Texts again.
    Batch batch{.items = source_.items != nullptr ? source_.items + worker.begin : nullptr,
                .first = worker.begin,
                .count = worker.end - worker.begin,
                .sourceLength = source_.length};
    if (source_.input != nullptr) {
      const Chunk &chunk = source_.input->reader().chunks()[worker.begin];
      batch.items = load(worker, chunk);
      batch.rows = worker.rows.get();
      batch.first = chunk.first;
      batch.count = chunk.count;
    }
    runKernel(worker, batch);
  }

  const Value *load(Worker &worker, const Chunk &chunk) const {
    const Reader &reader = source_.input->reader();
    if (source_.hasRows) {
      if (worker.rows == nullptr)
        worker.rows = reader.makeRowBatch({loop_.keys, static_cast<size_t>(loop_.keyCount)});
      return worker.rows->load(chunk);
    }
    const bool consumerKeeps = loop_.consumer != nullptr && loop_.consumer->keepsElements();
    if (loop_.borrowsElements && !consumerKeeps &&
        source_.input->lendChunk(chunk, loop_.lookahead, worker.lent, worker.loaded))
      return worker.lent.values();
    source_.input->loadChunk(chunk, loop_.lookahead, worker.loaded);
    return worker.loaded.begin();
  }

  /// The part that may happen in any order, once the elements are there.
  void runKernel(Worker &worker, const Batch &elements) const {
    worker.batch = elements;
    worker.batch.frame = loop_.frame;
    worker.batch.output = &worker.output;
    worker.batch.subtotals = worker.subtotals.data();
    worker.batch.counters = worker.counters.data();
    worker.batch.groups = worker.share != nullptr ? &worker.share->table() : groups_;
    worker.prepared.clear();
    std::optional<Outlet> outlet;
    if (loop_.lendsOutput)
      worker.batch.outlet = &outlet.emplace(*loop_.consumer, worker.prepared, worker.output);
    if (loop_.parallel != nullptr && !aggregatesInTurn_)
      loop_.parallel(&worker.batch);
    if (loop_.consumer != nullptr && groups_ != nullptr && !gathersInTurn(worker))
      loop_.consumer->gather(elementsOf(worker), *worker.batch.groups);
    if (loop_.consumer != nullptr && groups_ == nullptr)
      loop_.consumer->prepare(elementsOf(worker), worker.prepared);
    if (worker.share != nullptr)
      worker.groupCount = worker.share->groupCount();
  }

  /// A share becomes futile only when none of its batches is under way.
  bool gathersInTurn(const Worker &worker) const {
    return loop_.consumer != nullptr && worker.share != nullptr && worker.share->isFutile();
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
    if (groups_ != nullptr)
      addToGroups(worker);
    else if (loop_.consumer != nullptr)
      loop_.consumer->consume(elementsOf(worker), worker.prepared.view());
    else
      addToTotals(worker.batch);
    return false;
  }

  /// While the loop runs alone, its kernel has already updated the table itself.
  void addToGroups(Worker &worker) {
    if (gathersInTurn(worker))
      loop_.consumer->gather(elementsOf(worker), *groups_);
    else if (worker.share != nullptr)
      worker.share->announce(worker.groupCount, std::ssize(elementsOf(worker)));
    if (aggregatesInTurn_) {
      worker.batch.counters = counters_.data();
      loop_.parallel(&worker.batch);
    }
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
      single.items = batch.items != nullptr
                         ? batch.items + (offset * (source_.hasRows ? loop_.keyCount : 1))
                         : nullptr;
      single.first = batch.first + offset;
      loop_.parallel(&single);
      addSubtotals();
    }
  }

  const Loop &loop_;
  Source source_;
  Task task_{"computing", source_.units()};
  std::atomic<int64_t> grain_ = 1;
  std::atomic<int64_t> nextUnit_ = 0;
  Turns turns_;

  // Only the thread whose turn it is touches these.
  int64_t passedOn_ = 0;
  Vector<int64_t> counters_;
  std::exception_ptr failure_;
  Whereabouts failedAt_;

  Aggregator *groups_;
  bool aggregatesInTurn_ = false;
  std::mutex sharesMutex_;
  Vector<std::unique_ptr<GroupShare>> shares_;
};

} // namespace

void runLoop(const Loop &loop, const List &list) {
  Run(loop, {.length = list.length, .items = list.begin()}).run();
}

void runLoop(const Loop &loop, Input &input) {
  if (input.isLive() && loop.usesUpInput) {
    input.read();
    Run(loop, {}).follow(input);
    return;
  }
  if (!input.canStream() || loop.lookahead > largestLookahead)
    runLoop(loop, input.list());
  else
    Run(loop, {.length = input.length(), .input = &input}).run();
}

void runLoop(const Loop &loop, int64_t rangeLength) { Run(loop, {.length = rangeLength}).run(); }

void runLoopOverRows(const Loop &loop, Input &input) {
  Run(loop, {.length = input.length(), .input = &input, .hasRows = true}).run();
}

} // namespace ltn::rt
