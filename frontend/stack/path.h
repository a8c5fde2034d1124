// Translates a stack language to SSA by running it on an *abstract stack*: IR values that lie on
// top of the stack that the program has at run time.
//
//     source   known values   IR
//     3 4      3 4
//     s        4 3                                a shuffle costs nothing
//     -        %1             %1 = subtract 4, 3
//     +        %3             %2 = pop            past the known values, a pop is a real one
//                             %3 = add %2, %1
//
// A `Path` is the place that translation has reached, and what is known there. Where paths meet,
// they keep as many known values as the shallowest has, and the others *spill* theirs: they push
// them for real.
#pragma once

#include "frontend/ir/builder.h"

#include <map>

namespace ltn::stack {

using ir::Type;
using ir::ValueId;

/// How a language's stacks are reached at run time. It may have a lower one, on which the main one
/// lies: popping and peeking go on to that when the main one is empty. They do not return if both
/// are.
struct RunTimeStacks {
  const ir::Primitive *push;
  const ir::Primitive *pushLower;
  const ir::Primitive *pop;
  const ir::Primitive *peek;
  /// Of whatever may lie there.
  Type element;
};

/// What is known of one stack.
struct Pile {
  /// The top is last.
  std::vector<ValueId> known = {};
  /// Whether more may lie under them at run time.
  bool hasMore = true;

  bool operator==(const Pile &) const = default;
};

struct State {
  Pile main = {};
  Pile lower = {};
  /// Whatever else changes along a path, such as registers.
  std::vector<ValueId> variables = {};

  bool operator==(const State &) const = default;
};

/// Where a scope or a loop ends.
enum class Label : uint32_t {};

/// One turn of a loop, in which all that changes from turn to turn is a parameter and a yield.
struct Turn {
  ir::Block body = {};
  /// The parameters' first values.
  std::vector<ValueId> seeds = {};
  /// What is known at its start, in terms of the parameters.
  State head = {};
};

class Path {
public:
  using Code = std::function<void()>;
  class Variable;

  Path(ir::Version &version, ir::Block &block, const RunTimeStacks &stacks, State state)
      : version_(version), block_(&block), stacks_(stacks), state_(std::move(state)) {}

  ir::Version &version() const { return version_; }
  ir::Builder builder();
  Type typeOf(ValueId value) const { return version_[value].type; }
  ir::Origin origin;

  /// Gives the result its range at once, and `type` if that is more precise than the rule's.
  ValueId call(const ir::Primitive &primitive, std::vector<ValueId> operands,
               std::optional<Type> type = {});
  void append(ir::Node node);

  /// After a jump or a failure it is not, and what is emitted is thrown away.
  bool isReachable() const { return block_ != &unreachable_; }
  /// After code that does not return.
  void markUnreachable();

  // The stacks.
  State &state() { return state_; }
  size_t knownDepth() const;
  /// Whether nothing lies under the known values.
  bool isAllKnown() const { return !state_.main.hasMore && !state_.lower.hasMore; }
  /// For a depth below `knownDepth()`; 0 is the top.
  ValueId &known(size_t depth);
  /// Pops at run time until so many values are known. They must then all be popped.
  void makeKnown(size_t count);
  void push(ValueId value);
  ValueId pop();
  ValueId peek();
  void spillLower();
  void spill();
  /// To be called before code that uses the run-time stacks: spills, and forgets what they hold.
  void surrenderStacks();
  /// Counts the uses of the run-time stacks so far.
  size_t stackUses = 0;

  // Control flow, in joins.cpp. What is settled at compile time emits nothing.
  void branch(ValueId condition, const Code &ifTrue, const Code &ifFalse = [] {});
  using Case = std::function<void(ValueId narrowed)>;
  void switchOn(ValueId value, ir::KindSet kinds, const Case &ifSo, const Case &otherwise);
  void scope(const std::function<void(Label end)> &body);
  void jump(Label label);
  /// Runs `found` for the one of the rising `numbers` that `wanted` is, by a binary search.
  void searchAmong(ValueId wanted, std::span<const size_t> numbers,
                   const std::function<void(size_t)> &found);
  /// Translates `body` into `block` to see what it does, and gives the state at its end if that is
  /// reached. The path itself stays as it was.
  std::optional<State> tryOut(ir::Block &block, const Code &body);
  /// Whether `block` jumps to a label that is still open.
  static bool jumpsOut(const ir::Block &block);

  // Loops, in loops.cpp. A body may be translated several times, until its types settle.
  void loop(const std::function<void(Label end)> &body);
  /// What a counted loop goes over.
  struct Source {
    /// A List, or else nothing, and then the element is the index.
    std::optional<ValueId> list = {};
    Type element = ir::Kind::Integer;
    /// An Integer with a range.
    ValueId length;
  };
  using Visit = std::function<void(ValueId element, ValueId index, Label end)>;
  /// It becomes a fold, and so can fuse with what makes its List, unless the body jumps out.
  void forEach(const Source &source, const Visit &body);
  using Compute = std::function<ValueId(ValueId element, ValueId index)>;
  /// A List of what `body` gives for each element or, if it `filters`, of the elements for which
  /// that is true, as a pipeline that can fuse. Nothing, and no code, if the body changes the
  /// state, jumps out or calls a function.
  std::optional<ValueId> asStep(const Source &source, bool filters, const Compute &body);
  /// Asked before each try at a loop. If true, nothing is assumed, so that one try is enough.
  std::function<bool()> mustBeBrief = [] { return false; };

private:
  /// A way into a join. The code that leads there is `block`, up to its `Exit` if it ends in one.
  struct Edge {
    ir::Block *block;
    State state;
    std::optional<size_t> exitDepth = {};
  };
  struct Head;
  struct Declaration {
    Type widest;
    ir::MaybeRange range;
    bool isFixed = false;
  };

  ValueId popAtRunTime();
  void spillDownTo(Pile &pile, size_t kept);
  /// Completes the edges, and appends the node that `makeNode` then puts their blocks in.
  void join(std::vector<Edge> edges, size_t firstInnerValue,
            const std::function<ir::Node()> &makeNode);
  void joinArms(ir::Node node, const std::array<Code, 2> &arms);
  Label openLabel();
  std::vector<Edge> jumpsTo(Label label, ir::Block &block);
  Turn settle(const Code &body);
  void closeLoop(Turn turn, Label end, size_t firstInnerValue);

  ir::Version &version_;
  ir::Block *block_;
  ir::Block unreachable_;
  RunTimeStacks stacks_;
  State state_;
  std::vector<Declaration> declarations_;
  /// For each label, how many variables there are outside it.
  std::vector<size_t> labels_;
  /// An `Exit` has its number here, past `firstJump`, until its label is closed.
  std::vector<std::pair<Label, State>> jumps_;
  static constexpr size_t firstJump = size_t{1} << 32;
};

/// A variable of the state, for as long as this lasts.
class Path::Variable {
public:
  /// It never holds more than `widest`, and nothing outside `range`.
  Variable(Path &path, ValueId value, Type widest, ir::MaybeRange range = {})
      : path_(path), index_(path.state_.variables.size()) {
    path.state_.variables.push_back(value);
    path.declarations_.push_back({widest, range});
  }
  Variable(const Variable &) = delete;
  Variable &operator=(const Variable &) = delete;
  ~Variable() {
    path_.state_.variables.resize(index_);
    path_.declarations_.resize(index_);
  }

  ValueId operator*() const { return path_.state_.variables[index_]; }
  void set(ValueId value) const { path_.state_.variables[index_] = value; }
  /// For code that does not set it, so that not even a brief loop there need carry it.
  void fixDuring(const Code &code) const {
    path_.declarations_[index_].isFixed = true;
    code();
    path_.declarations_[index_].isFixed = false;
  }

private:
  Path &path_;
  size_t index_;
};

} // namespace ltn::stack
