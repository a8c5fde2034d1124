// How a pipeline is shared among threads. This is a plan and not part of the pipeline's meaning:
// without one, it gives the same result. codegen/passes/schedule_pipelines.cpp makes it.
#pragma once

#include <cstddef>

namespace ltn::ir {

struct Schedule {
  /// How many leading steps may take batches in any order.
  size_t parallelSteps = 0;
  /// Whether the body of the next step may too, though the step itself must go in order.
  bool precomputesBody = false;
  /// Whether the next step is an aggregation of which each thread does a part; see merges.h.
  bool sharesGroups = false;
  /// Whether the sink merges the batches' results itself, so that nothing else goes in order.
  bool hasParallelSink = false;
  bool isHeavy = false;
  /// Whether nothing else reads its input, which then need not keep what it has given.
  bool usesUpInput = false;
  /// Whether nothing but the runtime's consumer can keep a Text of its input past its batch.
  bool borrowsElements = false;
  /// Whether its sink is only lent each element, and writes it at once.
  bool lendsOutput = false;
};

} // namespace ltn::ir
