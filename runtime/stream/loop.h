// Runs an outermost loop batch by batch, on several threads if it is long enough:
//
//     any thread, any order:   read a batch ─▶ parallel kernel ─▶ Consumer::prepare
//     one at a time, in order:                 ordered kernel, Consumer::consume, totals or groups
//
// Either kernel may be missing. An input that is not held in memory is parsed a batch at a time.
#pragma once

#include "runtime/stream/consumer.h"

namespace ltn::rt {

class Aggregator;
class Input;
class Outlet;
class RowBatch;

/// The sum of some integers in one batch.
struct LTN_ABI Subtotal {
  int64_t sum = 0;
  /// The sum of their sizes, which bounds every partial sum.
  int64_t magnitude = 0;
};

/// The sum of them in all batches. It starts as all zeros.
struct LTN_ABI Total {
  /// What adding them as doubles, from the left, would give.
  double rounded = 0;

  __int128_t exact() const { return exact_; }
  void add(int64_t sum) {
    rounded += static_cast<double>(sum);
    exact_ += sum;
  }

private:
  __int128_t exact_ = 0;
};

/// What a kernel works on.
struct LTN_ABI Batch {
  /// The elements, and after them any that `Loop::lookahead` asks for. Null for a range. For rows,
  /// the values that each has under `Loop::keys`.
  const Value *items = nullptr;
  /// For rows: what builds one.
  RowBatch *rows = nullptr;
  /// The position of the first element in the source, and how many there are.
  int64_t first = 0;
  int64_t count = 0;
  int64_t sourceLength = 0;

  /// As in `Loop`.
  void *frame = nullptr;
  // What a parallel kernel gives back: elements, or a subtotal for each of the loop's totals.
  ListBuilder *output = nullptr;
  Subtotal *subtotals = nullptr;
  /// Or else what it lends its elements to.
  Outlet *outlet = nullptr;
  /// Or else the table that it aggregates into.
  Aggregator *groups = nullptr;
  /// How many elements have reached each step that counts them for the sake of error messages.
  int64_t *counters = nullptr;
};

/// Returns true if the rest of the source is not needed.
using Kernel = bool(Batch *);

struct LTN_ABI Loop {
  Kernel *parallel = nullptr;
  /// Is given the parallel kernel's output, if there is one.
  Kernel *ordered = nullptr;
  /// Takes the elements if there is no ordered kernel.
  Consumer *consumer = nullptr;
  /// Or else the sums that the parallel kernel has a part of in each batch.
  Total *totals = nullptr;
  int64_t totalCount = 0;
  /// Whether only their exact sums are wanted, so that the rounded ones need not be right.
  bool totalsAreExact = false;
  /// Or else the table that the parallel kernel fills. If the source is longer than
  /// `longestShared`, a sum there might be rounded, so the kernel must take the batches in order.
  Aggregator *groups = nullptr;
  int64_t longestShared = 0;
  /// Where the function that runs the loop keeps the variables that it shares with the kernels.
  void *frame = nullptr;
  /// How many elements past the end of its batch a kernel may read.
  int64_t lookahead = 0;
  int64_t counterCount = 0;
  /// How many values of the parallel kernel's output make one element of the ordered kernel's.
  int64_t outputWidth = 1;
  /// Whether an element may take so long that even a few are worth threads.
  bool isHeavy = false;
  /// Whether nothing else needs the elements of its input, so that a live one need not keep them.
  bool usesUpInput = false;
  /// Whether its kernels are done with each element of an input when its batch ends.
  bool borrowsElements = false;
  /// Whether the parallel kernel lends its elements to an outlet, for the consumer.
  bool lendsOutput = false;
  /// For a loop over the rows of a table: the keys whose values are to be parsed.
  const Value *keys = nullptr;
  int64_t keyCount = 0;
};

/// No batch has more elements, so a batch's total of integers up to `largestSummand` cannot
/// overflow.
inline constexpr int64_t largestBatch = int64_t{1} << 16;
inline constexpr int64_t largestSummand = INT64_MAX / largestBatch;

void runLoop(const Loop &loop, const List &list);
void runLoop(const Loop &loop, Input &input);
void runLoop(const Loop &loop, int64_t rangeLength);
/// For an input that is a table of Records, which are not built.
void runLoopOverRows(const Loop &loop, Input &input);

} // namespace ltn::rt
