// The operations of the IR. Nearly all work is done by `Call` and `Pipeline`; the rest is control
// flow and storage.
#pragma once

#include "frontend/ir/pipeline.h"
#include "frontend/ir/primitive.h"

#include <variant>

namespace ltn::ir {

/// The List of an input. The operand is its index too, as a value that exists only once it is known
/// that there are that many inputs.
struct Input {
  int64_t index;
};

struct Call {
  const Primitive *primitive;
};

/// Runs the first block if the operand has one of `kinds`, else the second. Each block's parameter
/// is the operand with a narrower type, and its yields become the results.
struct Switch {
  KindSet kinds;
  std::vector<Block> arms;
};

/// Runs the block, whose yields become the results, only if a loop's body will run: if the operand,
/// a List or its length, is longer than `skipped`. Otherwise nothing may use the results.
struct Guard {
  int64_t skipped = 0;
  Block block = {};
};

/// Runs the first block if the operand, a Bool, is true, else the second. Its yields become the
/// results.
struct If {
  std::vector<Block> arms;
};

/// Runs the block. The results are its yields, or what an `Exit` from it gives.
struct Scope {
  Block block = {};
};

/// Runs the block again and again, until an `Exit` from it gives the results. The block's
/// parameters are first the operands, and then what it yielded last.
struct Loop {
  Block block = {};
};

/// Leaves a `Scope` or a `Loop`, with the operands as its results. That serves for break, continue
/// and return alike. It cannot leave the body of a pipeline.
struct Exit {
  /// How many others lie between. Unlike a name, this stays right when code is copied or inlined.
  size_t depth = 0;
};

/// Calls a function of the version. A tail call takes the place of the function that it is in, and
/// so needs no stack.
struct Invoke {
  size_t function = 0;
  bool isTail = false;
};

/// A piece of storage that is a plain variable, and starts as 0. Gives its value and, if there is
/// an operand, replaces it by that.
struct Cell {
  size_t index;
};

/// Stops the program with the message, followed by a description of the operand if there is one.
struct Fail {
  std::string message;
};

using Operation =
    std::variant<Input, Call, Switch, Guard, If, Scope, Loop, Exit, Invoke, Cell, Fail, Pipeline>;

struct Node {
  Operation operation;
  Origin origin = {};
  /// A pipeline has its operands in its parts.
  std::vector<ValueId> operands = {};
  std::vector<ValueId> results = {};

  template <typename Wanted> Wanted *as() { return std::get_if<Wanted>(&operation); }
  template <typename Wanted> const Wanted *as() const { return std::get_if<Wanted>(&operation); }
  /// What a `Switch`, a `Guard` or an `If` tests.
  ValueId subject() const {
    LTN_ASSERT(as<Switch>() != nullptr || as<Guard>() != nullptr || as<If>() != nullptr);
    return operands[0];
  }
  /// For a node that has just one.
  ValueId result() const {
    LTN_ASSERT(results.size() == 1);
    return results[0];
  }
  const Primitive &primitive() const { return *std::get<Call>(operation).primitive; }
  bool calls(const Primitive &primitive) const {
    return as<Call>() != nullptr && as<Call>()->primitive == &primitive;
  }
  bool endsIn(SinkKind sink) const {
    return as<Pipeline>() != nullptr && as<Pipeline>()->sink.kind == sink;
  }
  /// Whether what follows it never runs.
  bool diverges() const {
    return as<Fail>() != nullptr || as<Exit>() != nullptr ||
           (as<Invoke>() != nullptr && as<Invoke>()->isTail);
  }
  /// Whether an `Exit` can leave it.
  bool isLabelled() const { return as<Scope>() != nullptr || as<Loop>() != nullptr; }
  bool repeats() const { return as<Pipeline>() != nullptr || as<Loop>() != nullptr; }
  bool emits() const { return endsIn(SinkKind::Emit); }
};

inline bool Block::diverges() const { return !nodes.empty() && nodes.back().diverges(); }

} // namespace ltn::ir
