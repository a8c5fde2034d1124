// The typed IR: structured SSA, in which the only loop is a pipeline.
//
//     %1: Number = pipeline
//       source elements %input
//       filter (%v: Number, %i: Number)
//         %2: Bool = isGreater %v, 2
//         yield %2
//       sink sum
//
// A value is visible from its definition to the end of its block, nested blocks included. Constants
// have no definition and are visible everywhere. Everything here is plain data, copied by copying.
#pragma once

#include "frontend/ir/primitive.h"
#include "frontend/source/source_file.h"
#include "runtime/core/reductions.h"
#include "runtime/stream/regroup.h"

#include <optional>
#include <variant>
#include <vector>

namespace ltn::ir {

enum class ValueId : uint32_t {};

/// The whole numbers from `low` to `high`, all at most 2^53 in size.
struct Range {
  int64_t low;
  int64_t high;

  int64_t magnitude() const { return std::max(-low, high); }
  bool operator==(const Range &) const = default;
};

struct ValueInfo {
  Type type;
  /// A hint for readers of the IR.
  std::string_view name = {};
  std::optional<rt::Owned> constant = {};
  /// If known: for a Number, where it lies; for a List of Numbers, where its elements do.
  std::optional<Range> range = {};
  /// For a List: it has no more elements.
  int64_t longest = rt::maxLength;
};

/// What a piece of IR came from.
struct Origin {
  /// What an error points at, and the larger piece of source that this belongs to.
  Span span = {};
  Span extent = {};
  /// What an error is said to be in.
  std::string_view subject = {};
};

struct Node;

struct Block {
  // Defined where `Node` is complete.
  Block();
  Block(const Block &other);
  Block(Block &&other) noexcept;
  Block &operator=(const Block &other);
  Block &operator=(Block &&other) noexcept;
  ~Block();

  std::vector<ValueId> parameters;
  std::vector<Node> nodes;
  /// None if the block ends in `Fail`.
  std::vector<ValueId> yields;

  bool alwaysFails() const;
};

/// What the source, the steps and the sink of a pipeline have in common.
struct Part {
  Origin origin = {};
  std::vector<ValueId> operands = {};
  /// Its parameters are the element, its index, and for some kinds one more.
  std::optional<Block> body = {};
  /// For a body that carries a Number from turn to turn: a copy for while that lies in the range of
  /// its parameter. It also yields whether its value is right; if not, the body itself must run.
  std::optional<Block> integerBody = {};
  /// The type of the elements that it passes on, and their range if that is known.
  Type output = {};
  std::optional<Range> outputRange = {};
  /// Whether the body is a program's own, so that its errors name the element's index.
  bool namesIndex = false;
};

enum class SourceKind : uint8_t {
  /// Of a List.
  Elements,
  /// Views into a List. Further operands: size, step, and whether to keep short ones.
  Windows,
  /// The Numbers from 0 to before a valid length.
  Range,
  /// Of a Text.
  Characters,
  /// Of a Number as it is shown.
  Digits,
  /// A List that is not empty, then the body's value for each last element. The body's third
  /// parameter is the List so far. Ends at the second operand's length or, if that is None, at the
  /// first repeat.
  Iterate,
  /// The same from one Number to the first repeat, with a body that depends on the element alone.
  Orbit,
};

struct Source : Part {
  /// Which parameter of a body is its own last value.
  static constexpr size_t carriedParameter = 0;

  SourceKind kind = SourceKind::Elements;
  /// For `Elements` and `Windows`: the first operand is not a List, but the index of an input.
  bool readsInput = false;

  bool iterates() const { return kind == SourceKind::Iterate || kind == SourceKind::Orbit; }
};

enum class StepKind : uint8_t {
  Map,
  /// The body gives a List. It yields nothing if it ends in a pipeline with an `Emit` sink.
  FlatMap,
  // These have a body that gives a Bool.
  Filter,
  /// Passes on the index instead of the element.
  Where,
  TakeWhile,
  DropWhile,
  /// These two pass everything on, but void the pipeline's result unless all pass, or any does.
  RequireAll,
  RequireAny,
  /// The operand of these two is a count that is not negative.
  Take,
  Drop,
  /// Each Number but the first, minus the one before.
  Deltas,
  /// The body's third parameter is its own last value. That starts as the operand, or if that is
  /// None as the first element, which is then passed on without running the body.
  Scan,
  /// The runtime's regrouper, with the operands as settings and the body's values as keys.
  Regroup,
};

struct Step : Part {
  /// Which parameter of a `Scan`'s body is its own last value.
  static constexpr size_t carriedParameter = 2;

  StepKind kind = StepKind::Map;
  rt::Regrouping regrouping = {};
};

enum class SinkKind : uint8_t {
  Collect,
  Count,
  /// Of elements that are known to be Numbers.
  Sum,
  /// The last element, or else the operand, which may be None.
  Last,
  /// The runtime's reducer, with the operand if it takes one.
  Reduce,
  /// Prints the program's result.
  Print,
  /// Passes the elements on from the `FlatMap` step whose body this pipeline ends.
  Emit,
};

struct Sink : Part {
  SinkKind kind = SinkKind::Collect;
  rt::Reduction reduction = {};
};

/// How an outermost pipeline is shared among threads.
struct Schedule {
  /// How many leading steps may take batches in any order.
  size_t parallelSteps = 0;
  /// Whether the body of the next step may too, though the step itself must go in order.
  bool precomputesBody = false;
  /// Whether the sink merges the batches' results itself, so that nothing else goes in order.
  bool hasParallelSink = false;
  bool isHeavy = false;
};

struct Pipeline {
  Source source;
  std::vector<Step> steps = {};
  Sink sink = {};
  /// Set if it runs in batches, through the runtime's `runLoop`.
  std::optional<Schedule> schedule = {};

  /// Whether it ends in a sum of integers that are small enough to be added up a batch at a time.
  bool sumsIntegers() const;
  /// The part that feeds the sink.
  const Part &lastPart() const {
    return steps.empty() ? static_cast<const Part &>(source) : steps.back();
  }
};

/// The List of an input. The operand is its index too, as a value that exists only once it is known
/// that there are that many inputs.
struct Input {
  int64_t index;
};

struct Call {
  Primitive primitive;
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

struct Node {
  std::variant<Input, Call, Switch, Guard, Cell, Fail, Pipeline> operation;
  Origin origin = {};
  /// A pipeline has its operands in its parts.
  std::vector<ValueId> operands = {};
  std::vector<ValueId> results = {};

  template <typename Operation> Operation *as() { return std::get_if<Operation>(&operation); }
  template <typename Operation> const Operation *as() const {
    return std::get_if<Operation>(&operation);
  }
  bool calls(Primitive primitive) const {
    return as<Call>() != nullptr && as<Call>()->primitive == primitive;
  }
  bool endsIn(SinkKind sink) const {
    return as<Pipeline>() != nullptr && as<Pipeline>()->sink.kind == sink;
  }
  bool emits() const { return endsIn(SinkKind::Emit); }
};

inline bool Block::alwaysFails() const {
  return !nodes.empty() && nodes.back().as<Fail>() != nullptr;
}

/// What a version assumes that some inputs hold.
enum class Contents : uint8_t { Integers, Numbers, Texts, Anything };

/// What a pass did, or did not do, to a piece of the program. `--remarks` prints these.
struct Remark {
  Span span;
  std::string text;
};

/// The whole program, for one assumption about its inputs.
struct Version {
  Contents contents = Contents::Anything;
  /// The indices of the inputs that the assumption is about, rising.
  std::vector<int64_t> assumedInputs = {};
  /// For `Integers`: none is larger in size.
  int64_t integerBound = 0;
  std::vector<ValueInfo> values = {};
  std::vector<Type> cells = {};
  Block body = {};
  std::vector<Remark> remarks = {};

  ValueInfo &operator[](ValueId id) { return values[static_cast<size_t>(id)]; }
  const ValueInfo &operator[](ValueId id) const { return values[static_cast<size_t>(id)]; }

  ValueId addValue(Type type, std::string_view name = {}) {
    values.push_back({.type = type, .name = name});
    return static_cast<ValueId>(values.size() - 1);
  }
  ValueId addConstant(rt::Value constant);
  void remark(const Origin &origin, std::string text) {
    remarks.push_back({origin.span, std::move(text)});
  }

  /// The Number that `id` is, if it is a constant one.
  std::optional<double> constantNumber(ValueId id) const;
  bool assumesInput(int64_t index) const {
    return std::ranges::binary_search(assumedInputs, index);
  }
};

struct Module {
  /// The first whose assumption holds is run. The last assumes nothing.
  std::vector<Version> versions;
  /// The language that it came from, and the function of its runtime that is the body of `main`.
  std::string language = {};
  std::string start = {};
};

std::string_view nameOf(Contents contents);
std::string_view nameOf(const Source &source);
std::string_view nameOf(const Step &step);
std::string_view nameOf(const Sink &sink);

} // namespace ltn::ir
