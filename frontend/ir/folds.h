// A fold's body is general, and so must run on each element in turn. But most folds only combine
// each accumulator with the element, or with a constant, by an operation whose laws are known:
//
//     sink fold 0, 0 (%v, %i, %total, %count)
//       yield (add %total, %v), (add %count, 1)
//
// Seeing that lets a sum of integers or a maximum be vectorised, and shared among threads.
#pragma once

#include "frontend/ir/ir.h"

namespace ltn::ir {

/// An accumulator that starts at the identity of `operation`, and takes in a term for each element.
struct Accumulation {
  enum class Operation : uint8_t { Sum, Product, Maximum, Minimum };

  Operation operation;
  /// Whether the term is always 1. Otherwise it is the element.
  bool counts;
  /// That of the terms.
  MaybeRange range;

  bool isExtreme() const {
    return operation == Operation::Maximum || operation == Operation::Minimum;
  }
};

/// One for each accumulator; none unless the sink is a fold that does nothing else.
std::vector<Accumulation> accumulationsOf(const Version &version, const Pipeline &pipeline);

/// Whether its one result is the number of its elements.
bool onlyCounts(const Version &version, const Pipeline &pipeline);
/// Whether all its results are sums of integers that are small enough to be added a batch at a
/// time.
bool onlySumsIntegers(const Version &version, const Pipeline &pipeline);
/// Whether its sink can put together what batches give by themselves, taken in any order.
bool canMergeBatches(const Version &version, const Pipeline &pipeline);

} // namespace ltn::ir
