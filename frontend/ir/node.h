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

/// A piece of storage that is a plain variable, and starts as 0. Gives its value and, if there is
/// an operand, replaces it by that.
struct Cell {
  size_t index;
};

/// Stops the program with the message, followed by a description of the operand if there is one.
struct Fail {
  std::string message;
};

using Operation = std::variant<Input, Call, Switch, Guard, Cell, Fail, Pipeline>;

struct Node {
  Operation operation;
  Origin origin = {};
  /// A pipeline has its operands in its parts.
  std::vector<ValueId> operands = {};
  std::vector<ValueId> results = {};

  template <typename Wanted> Wanted *as() { return std::get_if<Wanted>(&operation); }
  template <typename Wanted> const Wanted *as() const { return std::get_if<Wanted>(&operation); }
  /// What a `Switch` or a `Guard` tests.
  ValueId subject() const {
    LTN_ASSERT(as<Switch>() != nullptr || as<Guard>() != nullptr);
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
  bool diverges() const { return as<Fail>() != nullptr; }
  bool emits() const { return endsIn(SinkKind::Emit); }
};

inline bool Block::diverges() const { return !nodes.empty() && nodes.back().diverges(); }

} // namespace ltn::ir
