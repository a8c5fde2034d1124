// A loop over a stream of elements: a source, steps that each pass elements on, and a sink.
//
//     source elements %list  ─▶  filter (v > 2)  ─▶  map (v * v)  ─▶  sink collect
//
// A front end makes a pipeline for each operation on a List. Fusion then joins them end to end.
#pragma once

#include "frontend/ir/block.h"
#include "frontend/ir/schedule.h"
#include "runtime/core/reductions.h"
#include "runtime/stream/regroup.h"

namespace ltn::ir {

/// Up to this many elements, a List of known length is better copied, or held in registers, than
/// given a header.
inline constexpr double largestTuple = 16;

/// What the source, the steps and the sink of a pipeline have in common.
struct Part {
  Origin origin = {};
  std::vector<ValueId> operands = {};
  /// Its parameters are the element, its index, and for some kinds one more.
  std::optional<Block> body = {};
  /// For a body that carries a Number from turn to turn: a copy for while that lies in the range of
  /// its parameter. It also yields whether its value is right; if not, the body itself must run.
  std::optional<Block> integerBody = {};
  /// Only for an `Aggregate` step, which explains it.
  std::optional<Block> update = {};
  /// The type of the elements that it passes on, and their range if that is known.
  Type output = {};
  std::optional<Range> outputRange = {};
  /// Whether the body is a program's own, so that its errors name the element's index.
  bool namesIndex = false;
};

enum class SourceKind : uint8_t {
  /// Of a List.
  Elements,
  /// Of an input that is a table, which has only Records. Further operands: constant Texts, the
  /// keys whose values are to be at hand without building one.
  Rows,
  /// Views into a List. Further operands: size, step, and whether to keep short ones.
  Windows,
  /// What the step `Slide` gives for a List, with its operands as further ones.
  Summaries,
  /// The Numbers from 0 to before a valid length.
  Range,
  /// The permutations, subsets or combinations of a List. Operands: how many there are, the List,
  /// an `rt::Choosing` as a constant, and the size of a combination.
  Choices,
  /// Of a Text.
  Characters,
  /// The code points of a Text.
  Codes,
  /// Of a Text.
  Words,
  /// Of a Text, between occurrences of the second operand.
  Pieces,
  /// The windows of a Text's characters, each as a Text. Further operands: as for `Windows`.
  Substrings,
  /// Of a Number as it is shown.
  Digits,
  /// The digits of a natural Number. The second operand, a constant, is the base.
  Places,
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
  /// The binary digits of 2^53.
  static constexpr int64_t mostPlaces = 54;

  SourceKind kind = SourceKind::Elements;
  /// For `Elements`, `Rows` and those that look ahead: the first operand is not a List, but the
  /// index of an input.
  bool readsInput = false;

  bool iterates() const { return kind == SourceKind::Iterate || kind == SourceKind::Orbit; }

  /// Whether it goes through a Text or a Number, and so has no more elements than that has bytes or
  /// bits.
  bool takesApart() const { return kind >= SourceKind::Characters && kind <= SourceKind::Places; }

  /// Whether its elements are views of a Text.
  bool givesPieces() const {
    return kind == SourceKind::Words || kind == SourceKind::Pieces ||
           kind == SourceKind::Substrings;
  }
  bool canBeBatched() const {
    return kind == SourceKind::Elements || kind == SourceKind::Rows || looksAhead() || isCounted();
  }
  /// Whether each element is made of several of its subject's, and has that many as its size.
  bool looksAhead() const { return kind == SourceKind::Windows || kind == SourceKind::Summaries; }
  /// Whether its subject is the number of its elements, which lie nowhere in memory.
  bool isCounted() const { return kind == SourceKind::Range || kind == SourceKind::Choices; }

  /// What the elements come from: a List, an input's index, a length, a Text or a Number.
  ValueId subject() const { return operands.front(); }
  std::span<const ValueId> rowKeys() const {
    LTN_ASSERT(kind == SourceKind::Rows);
    return std::span(operands).subspan(1);
  }
  ValueId windowSize() const {
    return operand(kind == SourceKind::Summaries ? kind : SourceKind::Windows, 1);
  }
  ValueId wantsExtremes() const { return operand(SourceKind::Summaries, 2); }
  ValueId windowStep() const { return operand(SourceKind::Windows, 2); }
  ValueId keepsShortWindows() const { return operand(SourceKind::Windows, 3); }
  ValueId chosenFrom() const { return operand(SourceKind::Choices, 1); }
  ValueId choosing() const { return operand(SourceKind::Choices, 2); }
  ValueId sizeOfChoices() const { return operand(SourceKind::Choices, 3); }
  ValueId separator() const { return operand(SourceKind::Pieces, 1); }
  ValueId base() const { return operand(SourceKind::Places, 1); }
  ValueId finalLength() const { return operand(SourceKind::Iterate, 1); }

private:
  ValueId operand(SourceKind owner, size_t position) const {
    LTN_ASSERT(kind == owner);
    return operands[position];
  }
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
  /// Passes on the first element with each of its body's values.
  DistinctBy,
  /// The operand of these two is a count that is not negative.
  Take,
  Drop,
  /// Each Number but the first, minus the one before.
  Deltas,
  /// A pair for each stretch of equal elements: the first of them, and how many there are.
  Runs,
  /// For each window of Numbers, the List that `rt::Slider` gives. Operands: the size, and whether
  /// its extremes are wanted.
  Slide,
  /// The body's third parameter is its own last value. That starts as the operand, or if that is
  /// None as the first element, which is then passed on without running the body.
  Scan,
  /// The runtime's regrouper, with the operands as settings and the body's values as keys.
  Regroup,
  /// Groups the elements by the body's values, and keeps only some accumulators for each group. Its
  /// `update` is like the body of a fold, whose seeds are the operands after the first. Passes on a
  /// List for each group: its first element if the first operand, a constant, is true, else None;
  /// and then the accumulators.
  Aggregate,
};

struct Step : Part {
  /// Which parameter of a `Scan`'s body is its own last value.
  static constexpr size_t carriedParameter = 2;

  StepKind kind = StepKind::Map;
  rt::Regrouping regrouping = {};

  /// Whether it needs nothing from one element to treat the next.
  bool isStateless() const {
    return kind == StepKind::Map || kind == StepKind::FlatMap || kind == StepKind::Filter ||
           kind == StepKind::Where;
  }
  /// Whether its body gives keys that are only tested for equality, and then forgotten.
  bool onlyMatchesKeys() const {
    return regrouping == rt::Regrouping::GroupBy || kind == StepKind::DistinctBy;
  }
  /// Whether it keeps only the elements with the best key.
  bool isContest() const {
    return regrouping == rt::Regrouping::MaxBy || regrouping == rt::Regrouping::MinBy;
  }
  /// Whether its body's value is the element itself.
  bool yieldsElement() const { return body && body->yields == std::vector{body->element()}; }
  /// Whether its body's value is a new pair.
  bool yieldsPair() const;
  /// Whether its output is some of the elements that reach it, as they are.
  bool passesElementsOn() const {
    using enum StepKind;
    return kind == Filter || kind == TakeWhile || kind == DropWhile || kind == RequireAll ||
           kind == RequireAny || kind == DistinctBy || kind == Take || kind == Drop;
  }

  ValueId count() const {
    LTN_ASSERT(kind == StepKind::Take || kind == StepKind::Drop);
    return operands[0];
  }
  ValueId keepsFirst() const {
    LTN_ASSERT(kind == StepKind::Aggregate);
    return operands[0];
  }
  std::span<const ValueId> seeds() const {
    LTN_ASSERT(kind == StepKind::Aggregate);
    return std::span(operands).subspan(1);
  }
  ValueId start() const {
    LTN_ASSERT(kind == StepKind::Scan);
    return operands[0];
  }
};

enum class SinkKind : uint8_t {
  Collect,
  /// The operands are the first values of some accumulators, and the results are their last. For
  /// each element, the body takes them as further parameters, and yields their next values.
  Fold,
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

struct Pipeline {
  Source source;
  std::vector<Step> steps = {};
  Sink sink = {};
  /// Set if it runs in batches, through the runtime's `runLoop`.
  std::optional<Schedule> schedule = {};

  /// The part that feeds the sink.
  const Part &lastPart() const {
    return steps.empty() ? static_cast<const Part &>(source) : steps.back();
  }
};

/// A kind of source, step or sink, as the IR's text and the verifier know it.
struct PartShape {
  enum class Body : uint8_t { Never, Always };

  std::string_view name;
  /// A letter for each operand; see `kindsOfLetter`. A fold, an aggregation and rows repeat their
  /// last.
  std::string_view operands;
  Body body;
};

const PartShape &shapeOf(const Source &source);
const PartShape &shapeOf(const Step &step);
const PartShape &shapeOf(const Sink &sink);
std::string_view nameOf(const std::derived_from<Part> auto &part) { return shapeOf(part).name; }
/// Gives `part` the kind of that name. Returns false if there is none.
bool setKind(Source &source, std::string_view name);
bool setKind(Step &step, std::string_view name);
bool setKind(Sink &sink, std::string_view name);

} // namespace ltn::ir
