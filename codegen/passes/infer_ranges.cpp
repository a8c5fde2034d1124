// Finds which Numbers are sure to be whole, and how large they can be, so that lowering can use
// integers for them. Ranges start from constants, indices, lengths and, in the version that is
// guarded for it, the inputs. They flow forward once. What a loop carries has one only if its
// next value has one whatever it is now, as a remainder does; or, for the doubles of a fold, if a
// guess at one holds by induction.
#include "codegen/passes/passes.h"
#include "frontend/ir/folds.h"
#include "frontend/ir/library/ranges.h"
#include "frontend/ir/walk.h"
#include "runtime/value/number_text.h"

namespace ltn::passes {
namespace {

using namespace ir;

/// What is known of the elements at one point of a pipeline.
struct Flow {
  /// Of the elements or, where they are Lists of Numbers, of theirs.
  MaybeRange range = {};
  /// There are no more elements than this, and none is a longer List.
  int64_t count = rt::maxLength;
  int64_t longest = rt::maxLength;
};

/// More elements than a flatmap can pass on in any run that ends.
constexpr int64_t uncountable = int64_t{1} << 52;

class Inference {
public:
  explicit Inference(Version &version) : version_(version) {}

  void infer(Block &block) {
    for (Node &node : block.nodes) {
      std::visit(
          Overloaded{
              [&](const Input &input) { set(node.result(), rangeOfInput(input.index)); },
              [&](const Call &) { set(node.result(), node.primitive().range(version_, node)); },
              [&](Pipeline &pipeline) { inferPipeline(node, pipeline); },
              [&](Loop &loop) {
                infer(loop.block);
                inferCarried(loop.block, node.operands);
              },
              [&](const auto &) { inferBlocks(node); },
          },
          node.operation);
    }
  }

private:
  void set(ValueId value, MaybeRange range) { version_.setRange(value, range); }

  MaybeRange rangeOfInput(int64_t index) const {
    const bool isBounded =
        version_.assumption.contents == Contents::Integers && version_.assumption.isAbout(index);
    return isBounded ? between(-version_.assumption.integerBound, version_.assumption.integerBound)
                     : std::nullopt;
  }

  int64_t mostOf(ValueId number) const {
    const MaybeRange range = version_[number].range;
    return range ? std::clamp<int64_t>(range->high, 0, rt::maxLength) : rt::maxLength;
  }

  /// The results of most nodes are what their blocks yield, but an exit may give others.
  void inferBlocks(Node &node) {
    std::vector<MaybeRange> yielded;
    forEachBlock(node, [&](Block &block) {
      infer(block);
      const bool isFirst = yielded.empty();
      yielded.resize(std::max(yielded.size(), block.yields.size()));
      for (size_t index = 0; index < block.yields.size(); ++index) {
        const MaybeRange range = version_[block.yields[index]].range;
        yielded[index] = isFirst ? range : hull(range, yielded[index]);
      }
    });
    // Only now, as a range narrows the type for good.
    for (size_t index = 0; !node.isLabelled() && index < yielded.size(); ++index)
      set(node.results[index], yielded[index]);
  }

  /// For a body that has been inferred, whose last parameters start as `seeds`. Only an innermost
  /// one is gone through again, or nested loops would take exponential time.
  void inferCarried(Block &body, const std::vector<ValueId> &seeds) {
    const auto carried = std::span(body.parameters).last(seeds.size());
    bool hasLearnt = false;
    for (size_t which = 0; which < body.yields.size(); ++which) {
      const MaybeRange range =
          hull(version_[seeds[which]].range, version_[body.yields[which]].range);
      if (range && version_[carried[which]].type.is(Kind::Integer) &&
          !version_[carried[which]].range) {
        set(carried[which], range);
        hasLearnt = true;
      }
    }
    forEachNode(body, [&](const Node &node) { hasLearnt = hasLearnt && !node.repeats(); });
    if (hasLearnt)
      infer(body);
  }

  /// Gives the accumulators those ranges, and then says where each is before or after one turn.
  std::vector<MaybeRange> afterTurn(Sink &fold, const std::vector<MaybeRange> &assumed) {
    Block &body = fold.body.value();
    for (size_t which = 0; which < assumed.size(); ++which)
      set(body.accumulator(which), assumed[which]);
    infer(body);
    std::vector<MaybeRange> after(assumed.size());
    for (size_t which = 0; which < after.size(); ++which)
      after[which] = hull(version_[fold.operands[which]].range, version_[body.yields[which]].range);
    return after;
  }

  /// Finds ranges that one turn keeps the accumulators within, and so all turns do.
  void inferByInduction(const Node &node, Sink &fold) {
    // The narrow guesses leave room for a product of two, and the wide ones for a larger modulus.
    constexpr int64_t narrow = int64_t{1} << 26;
    constexpr int64_t wide = int64_t{1} << 45;
    const auto tryToKeep = [&](Range guess) {
      const std::vector<MaybeRange> after =
          afterTurn(fold, std::vector<MaybeRange>(fold.operands.size(), guess));
      const bool holds =
          std::ranges::all_of(after, [&](MaybeRange range) { return hull(range, guess) == guess; });
      return holds ? std::optional(after) : std::nullopt;
    };
    std::vector<MaybeRange> proven(fold.operands.size());
    for (const Range guess :
         {Range{0, narrow}, Range{0, wide}, Range{-narrow, narrow}, Range{-wide, wide}}) {
      if (const auto after = tryToKeep(guess)) {
        proven = afterTurn(fold, *after);
        break;
      }
    }
    afterTurn(fold, proven);
    for (size_t which = 0; which < proven.size(); ++which)
      set(node.results[which], proven[which]);
  }

  /// For a fold's body: whether it carries only doubles, and is plain arithmetic that divides.
  bool suitsInduction(const Block &body) const {
    return !version_.isExact() && !body.diverges() &&
           std::ranges::all_of(std::span(body.parameters).subspan(2),
                               [&](ValueId each) { return version_[each].type.is(Kind::Float); }) &&
           std::ranges::all_of(body.nodes,
                               [](const Node &node) { return node.as<Call>() != nullptr; }) &&
           std::ranges::any_of(
               body.nodes, [](const Node &node) { return node.primitive().isQuickerInIntegers(); });
  }

  void inferBody(Block &body, const Flow &flow) {
    set(body.element(), flow.range);
    version_[body.element()].longest = flow.longest;
    set(body.index(), between(0, flow.count));
    infer(body);
  }

  Flow flowFrom(Source &source) {
    const ValueId operand = source.subject();
    const auto index = static_cast<int64_t>(version_.constantNumber(operand).value_or(-1));
    const auto elements = [&] {
      return source.readsInput ? rangeOfInput(index) : version_[operand].range;
    };
    switch (source.kind) {
    case SourceKind::Elements: return {.range = elements(), .count = version_[operand].longest};
    case SourceKind::Windows: return {.range = elements(), .longest = mostOf(source.windowSize())};
    case SourceKind::Range:
      return {.range = between(0, std::max<int64_t>(mostOf(operand) - 1, 0)),
              .count = mostOf(operand)};
    case SourceKind::Choices:
      return {.range = version_[source.chosenFrom()].range,
              .count = mostOf(operand),
              .longest = version_[source.chosenFrom()].longest};
    case SourceKind::Digits:
      return {.range = between(0, 9),
              .count = fitsADouble(version_[operand]) ? rt::numberTextRoom : rt::maxLength};
    case SourceKind::Places:
      return {.range = between(0, mostOf(source.base()) - 1), .count = Source::mostPlaces};
    case SourceKind::Codes: return {.range = between(0, 0x10FFFF)};
    case SourceKind::Summaries:
    case SourceKind::Rows:
    case SourceKind::Words:
    case SourceKind::Pieces:
    case SourceKind::Substrings:
    case SourceKind::Characters:
    case SourceKind::Iterate:
    case SourceKind::Orbit: break;
    }
    if (source.body)
      inferBody(*source.body, {});
    return {};
  }

  Flow flowThrough(Step &step, Flow flow) {
    if (step.update)
      inferBody(*step.update, flow);
    MaybeRange yielded;
    if (step.body) {
      inferBody(*step.body, flow);
      if (!step.body->yields.empty())
        yielded = version_[step.body->yields[0]].range;
      else if (!step.body->diverges())
        yielded = std::get<Pipeline>(step.body->nodes.back().operation).lastPart().outputRange;
    }
    switch (step.kind) {
    case StepKind::Map: return {.range = yielded, .count = flow.count};
    case StepKind::FlatMap: return {.range = yielded, .count = uncountable};
    case StepKind::Where: return {.range = between(0, flow.count), .count = flow.count};
    case StepKind::Deltas:
      return {.range = differenceOf(flow.range, flow.range), .count = flow.count};
    case StepKind::Runs:
      return {.range = hull(flow.range, between(0, flow.count)), .count = flow.count, .longest = 2};
    case StepKind::Regroup:
      if (step.isContest())
        return flow;
      if (step.regrouping == rt::Regrouping::Windows)
        return {.range = flow.range, .count = flow.count, .longest = mostOf(step.operands[0])};
      return {.count = flow.count};
    case StepKind::Slide:
    case StepKind::Scan:
    case StepKind::Aggregate: return {.count = flow.count};
    default: return flow;
    }
  }

  void inferPipeline(const Node &node, Pipeline &pipeline) {
    const auto record = [&](Part &part, Flow &flow) {
      flow.range = version_.admit(part.output, flow.range);
      part.outputRange = part.output.isNumber() ? flow.range : std::nullopt;
    };
    Flow flow = flowFrom(pipeline.source);
    record(pipeline.source, flow);
    for (Step &step : pipeline.steps) {
      flow = flowThrough(step, flow);
      record(step, flow);
    }

    const MaybeRange elements = pipeline.lastPart().outputRange;
    using enum rt::Reduction;
    const bool picksElements =
        pipeline.sink.kind == SinkKind::Reduce &&
        std::ranges::count(std::array{First, Last, At, Distinct}, pipeline.sink.reduction) > 0;
    if (pipeline.sink.kind == SinkKind::Collect || picksElements)
      set(node.result(), elements);
    if (pipeline.sink.body) {
      inferBody(*pipeline.sink.body, flow);
      if (suitsInduction(*pipeline.sink.body))
        inferByInduction(node, pipeline.sink);
      else
        inferCarried(*pipeline.sink.body, pipeline.sink.operands);
    }
    for (size_t which = 0; const Accumulation &each : accumulationsOf(version_, pipeline)) {
      const bool isSum = each.operation == Accumulation::Operation::Sum;
      const MaybeRange sum = isSum ? sumOf(flow.count, each.range) : std::nullopt;
      set(node.results[which++], each.isExtreme() ? each.range : sum);
    }
  }

  Version &version_;
};

} // namespace

void inferRangesIn(Version &version, Block &block) { Inference(version).infer(block); }

void inferRanges(Version &version) {
  forEachRoot(version, [&](Block &root) { inferRangesIn(version, root); });
}

} // namespace ltn::passes
