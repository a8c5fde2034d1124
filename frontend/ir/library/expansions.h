// Functions of Lists restated as parts of pipelines, so that fusion has only pipelines to join:
//
//     reverse %list    ─▶    source range (length %list) | map (item %list, last - position)
#pragma once

#include "frontend/ir/builder.h"

namespace ltn::ir {

enum class Role : uint8_t {
  /// It cannot be part of a loop.
  None,
  /// It can be the source of a loop.
  Producer,
  /// It can be steps that take the elements of its first operand.
  Transformer,
  /// A transformer that, given a List that exists anyway, costs less than any loop.
  Slice,
  /// A transformer whose result can be far longer than its operand. If that result is wanted whole,
  /// the function itself is better: it knows at once whether it fits in memory.
  Multiplier,
  /// It can be the sink of a loop over its first operand.
  Consumer,
};

struct Fusion {
  Role role = Role::None;
  /// Emits any checks that the function would have made. Then a producer replaces `pipeline`; all
  /// others add to it, as it yields the elements of their first operand.
  void (*expand)(Builder &builder, const Node &call, Pipeline &pipeline) = nullptr;
  /// Unless null: whether it has its role with these operands.
  bool (*applies)(const Version &version, const Node &call) = nullptr;
  /// For a fold, unless its one accumulator is the result: what gives that from the accumulators.
  const Primitive *epilogue = nullptr;
  /// For a multiplier: emits how many elements each one becomes.
  ValueId (*factor)(Builder &builder, const Node &call) = nullptr;
  /// For a multiplier: whether to check its length even if its operand must be built just for that.
  bool alwaysChecksLength = false;
  /// For a consumer, unless null: whether its loop beats the call even on a List that exists.
  bool (*isQuickerInline)(const Version &version, const Node &call) = nullptr;
};

/// `None` also for a node that is no call, and for a call with operands that do not suit.
Role roleOf(const Version &version, const Node &node);

// For writing expansions.
/// A loop of `length` turns, in which `elementAt` gives each element from its position.
Pipeline tabulate(Builder &builder, ValueId length,
                  const std::function<ValueId(ValueId)> &elementAt);
/// Whether one double comes after another in sorting order, in which NaN is last.
ValueId sortsAfter(Builder &builder, ValueId left, ValueId right);
/// Whether the first operand is a List of Numbers.
bool takesNumbers(const Version &version, const Node &call);

namespace fusion {
extern const Fusion none;
extern const Fusion range, rangeTo, repeat, reverse, characters, codePoints, words, split,
    substrings;
extern const Fusion affixes, choices, digits, toBase, fromBase;
extern const Fusion take, drop, deltas, runs, squeeze, zip, cross, flatten, fieldOfEach, link;
extern const Fusion first, last, at, find, isSorted, distinct, tally, join;
extern const Fusion length, occurrences, sum, product, mean, maximum, minimum;
} // namespace fusion

} // namespace ltn::ir
