#include "frontend/ir/library/expansions.h"

#include "frontend/ir/library/primitives.h"
#include "runtime/core/choices.h"

namespace ltn::ir {
namespace {

/// The count that `value` is, if it is a constant that counts from the front.
std::optional<int64_t> countFromFront(const Version &version, ValueId value) {
  const double number = version.constantNumber(value).value_or(-1);
  return number >= 0 && number <= rt::maxLength ? std::optional(static_cast<int64_t>(number))
                                                : std::nullopt;
}

bool countsFromFront(const Version &version, const Node &call) {
  return countFromFront(version, call.operands[1]).has_value();
}

bool takesNumber(const Version &version, const Node &call) {
  return version[call.operands[0]].type.isNumber();
}

bool takesDoubles(const Version &version, const Node &call) {
  return version[call.operands[0]].type.element().is(Kind::Float);
}

template <SourceKind Kind>
void expandToSource(Builder &builder, const Node &call, Pipeline &pipeline) {
  pipeline = builder.from(Kind, call.operands);
}

void expandRange(Builder &builder, const Node &call, Pipeline &pipeline) {
  pipeline = builder.from(SourceKind::Range, {builder.call(op::rangeLength, call.operands)});
}

void expandRepeat(Builder &builder, const Node &call, Pipeline &pipeline) {
  pipeline = tabulate(builder, builder.call(op::rangeLength, {call.operands[1]}),
                      [&](ValueId) { return call.operands[0]; });
}

void expandRangeTo(Builder &builder, const Node &call, Pipeline &pipeline) {
  const auto bound = [&](ValueId number) {
    builder.call(op::count, {number}); // Only checks it: a count is also clamped.
    const ValueId whole = builder.call(op::truncate, {number});
    builder.version()[whole].type = builder.version().countType();
    return whole;
  };
  const ValueId start = bound(call.operands[0]);
  const ValueId distance = builder.call(op::subtract, {bound(call.operands[1]), start});
  const ValueId step = builder.call(op::sign, {distance});
  const ValueId length =
      builder.call(op::add, {builder.call(op::absolute, {distance}), builder.count(1)});
  pipeline = tabulate(builder, builder.call(op::checkedLength, {length}), [&](ValueId position) {
    return builder.call(op::add, {start, builder.call(op::multiply, {position, step})});
  });
}

void expandReverse(Builder &builder, const Node &call, Pipeline &pipeline) {
  const ValueId list = call.operands[0];
  const ValueId length = builder.call(op::length, {list});
  const ValueId last = builder.call(op::subtract, {length, builder.count(1)});
  pipeline = tabulate(builder, length, [&](ValueId position) {
    return builder.call(op::item, {list, builder.call(op::subtract, {last, position})});
  });
}

void expandAffixes(Builder &builder, const Node &call, Pipeline &pipeline) {
  const ValueId list = call.operands[0];
  pipeline = tabulate(builder, builder.call(op::length, {list}), [&](ValueId position) {
    if (call.calls(op::suffixes))
      return builder.call(op::drop, {list, position});
    return builder.call(op::take, {list, builder.call(op::add, {position, builder.count(1)})});
  });
}

void expandChoices(Builder &builder, const Node &call, Pipeline &pipeline) {
  using enum rt::Choosing;
  const rt::Choosing sized = call.calls(op::subsets) ? Subsets : Combinations;
  const ValueId choosing =
      builder.count(static_cast<int64_t>(call.calls(op::permutations) ? Permutations : sized));
  const ValueId size = call.calls(op::combinations) ? call.operands[1] : builder.count(0);
  const ValueId count = builder.call(op::choiceCount, {call.operands[0], choosing, size});
  pipeline = builder.from(SourceKind::Choices,
                          {count, call.operands[0], choosing, builder.call(op::count, {size})});
}

/// A List of Lists might pass the limit on depth.
bool hasKnownDepth(const Version &version, const Node &call) {
  return !version[call.result()].type.isBottomless();
}

bool hasConstantBase(const Version &version, const Node &call) {
  const MaybeRange base = version[call.operands[1]].range;
  return !version.isExact() && version[call.operands[1]].constant && base && base->low >= 2 &&
         base->high <= INT32_MAX;
}

void expandToBase(Builder &builder, const Node &call, Pipeline &pipeline) {
  pipeline = builder.from(SourceKind::Places,
                          {builder.call(op::requireNatural, {call.operands[0]}), call.operands[1]});
}

bool mayHaveElements(const Version &version, const Node &call) {
  return !version[call.operands[0]].type.element().isImpossible();
}

/// Gives `value`, which is known to have a narrower type than its primitive's rule says.
ValueId knownAs(Builder &builder, Type type, ValueId value) {
  builder.version()[value].type = type;
  return value;
}

void expandRuns(Builder &builder, const Node & /*call*/, Pipeline &pipeline) {
  Step &runs = builder.addStep(pipeline, StepKind::Runs);
  runs.output = Type::listOf(runs.output | builder.version().countType());
}

void expandSqueeze(Builder &builder, const Node &call, Pipeline &pipeline) {
  const Type element = pipeline.lastPart().output;
  expandRuns(builder, call, pipeline);
  builder.addStep(pipeline, StepKind::Map, [&](ValueId run, ValueId) {
    return knownAs(builder, element, builder.call(op::item, {run, builder.count(0)}));
  });
}

void expandCross(Builder &builder, const Node &call, Pipeline &pipeline) {
  const ValueId seconds = call.operands[1];
  builder.addStep(pipeline, StepKind::FlatMap, [&](ValueId first, ValueId) {
    Pipeline pairs = builder.from(SourceKind::Elements, {seconds});
    builder.addStep(pairs, StepKind::Map, [&](ValueId second, ValueId) {
      return builder.call(op::pair, {first, second});
    });
    return builder.collect(std::move(pairs));
  });
}

bool holdsFlatLists(const Version &version, const Node &call) {
  const Type element = version[call.operands[0]].type.element();
  return element.is(Kind::List) && !element.element().mayBe(Kind::List) &&
         !element.element().isImpossible();
}

void expandFlatten(Builder &builder, const Node & /*call*/, Pipeline &pipeline) {
  builder.addStep(pipeline, StepKind::FlatMap, [](ValueId list, ValueId) { return list; });
}

void expandZip(Builder &builder, const Node &call, Pipeline &pipeline) {
  const ValueId seconds = call.operands[1];
  builder.addStep(pipeline, StepKind::Take).operands = {builder.call(op::length, {seconds})};
  builder.addStep(pipeline, StepKind::Map, [&](ValueId first, ValueId index) {
    return builder.call(op::pair, {first, builder.call(op::item, {seconds, index})});
  });
}

ValueId asRecord(Builder &builder, ValueId element, ValueId index) {
  return builder.typeOf(element).is(Kind::Record)
             ? element
             : builder.call(op::requireRecord, {element, index});
}

void expandFieldOfEach(Builder &builder, const Node &call, Pipeline &pipeline) {
  builder.addStep(pipeline, StepKind::Map, [&](ValueId element, ValueId index) {
    return knownAs(builder, builder.typeOf(call.result()).element(),
                   builder.call(op::field, {asRecord(builder, element, index), call.operands[1]}));
  });
  builder.addStep(pipeline, StepKind::Filter, [&](ValueId value, ValueId) {
    return builder.call(op::isUnequal, {value, builder.constant(NAN)});
  });
}

/// All that the loop reads of the index is borrowed, so threads do not fight over reference counts.
void expandLink(Builder &builder, const Node &call, Pipeline &pipeline) {
  const ValueId key = call.operands[2];
  const ValueId index = builder.call(op::linkIndex, {call.operands[1], key});
  const auto part = [&](int64_t position, Type element) {
    return knownAs(builder, Type::listOf(element),
                   builder.call(op::item, {index, builder.count(position)}));
  };
  const ValueId values = part(0, Type::any(builder.version().numbers));
  const ValueId table = part(1, Kind::Float);
  const ValueId groups = part(2, Type::listOf(Kind::Record));

  builder.addStep(pipeline, StepKind::FlatMap, [&](ValueId element, ValueId position) {
    const ValueId first = asRecord(builder, element, position);
    const ValueId found =
        builder.call(op::findWithTable, {values, table, builder.call(op::linkKey, {first, key})});
    const ValueId seconds =
        builder.call(op::item, {groups, builder.call(op::add, {found, builder.count(1)})});
    Pipeline matches = builder.from(SourceKind::Elements, {seconds});
    builder.addStep(matches, StepKind::Map, [&](ValueId second, ValueId) {
      return builder.call(op::linked, {first, second, key});
    });
    return builder.collect(std::move(matches));
  });
}

ValueId lengthOfSecond(Builder &builder, const Node &call) {
  return builder.call(op::length, {call.operands[1]});
}

template <StepKind Kind> void expandSlice(Builder &builder, const Node &call, Pipeline &pipeline) {
  const int64_t count = countFromFront(builder.version(), call.operands[1]).value_or(0);
  builder.addStep(pipeline, Kind).operands = {builder.count(count)};
}

void expandDeltas(Builder &builder, const Node & /*call*/, Pipeline &pipeline) {
  builder.addStep(pipeline, StepKind::Deltas);
}

template <rt::Reduction Reduction>
void expandToReducer(Builder & /*builder*/, const Node &call, Pipeline &pipeline) {
  pipeline.sink.kind = SinkKind::Reduce;
  pipeline.sink.reduction = Reduction;
  pipeline.sink.operands.assign(call.operands.begin() + 1, call.operands.end());
}

void expandTally(Builder &builder, const Node &call, Pipeline &pipeline) {
  expandToReducer<rt::Reduction::Tally>(builder, call, pipeline);
  if (call.calls(op::tally))
    pipeline.sink.operands = {builder.count(0)};
}

// These two cut the loop short once it has come to their element.
void expandFirst(Builder &builder, const Node &call, Pipeline &pipeline) {
  builder.addStep(pipeline, StepKind::Take).operands = {builder.count(1)};
  expandToReducer<rt::Reduction::First>(builder, call, pipeline);
}

void expandAt(Builder &builder, const Node &call, Pipeline &pipeline) {
  if (const std::optional<int64_t> position = countFromFront(builder.version(), call.operands[1]))
    builder.addStep(pipeline, StepKind::Take).operands = {builder.count(*position + 1)};
  expandToReducer<rt::Reduction::At>(builder, call, pipeline);
}

void expandFind(Builder &builder, const Node &call, Pipeline &pipeline) {
  const Type position = builder.version().countType();
  builder
      .addStep(pipeline, StepKind::Where,
               [&](ValueId element, ValueId) {
                 return builder.call(op::isEqual, {element, call.operands[1]});
               })
      .output = position;
  builder.addStep(pipeline, StepKind::Take).operands = {builder.count(1)};
  builder.fold(pipeline, {builder.count(-1)}, {&position, 1},
               [](const Block &body) { return std::vector{body.element()}; });
}

/// The type of an accumulator that starts as `seed`, and is combined with terms.
Type accumulatorType(const Builder &builder, const Primitive &combine, ValueId seed, Type term) {
  const Type start = builder.typeOf(seed);
  return start | builder.resultType(combine, std::array{start, term});
}

void expandLength(Builder &builder, const Node & /*call*/, Pipeline &pipeline) {
  const ValueId zero = builder.count(0);
  builder.fold(pipeline, {zero}, std::array{builder.typeOf(zero)}, [&](const Block &body) {
    return std::vector{builder.call(op::add, {body.accumulator(), builder.count(1)})};
  });
}

void expandOccurrences(Builder &builder, const Node &call, Pipeline &pipeline) {
  builder.addStep(pipeline, StepKind::Filter, [&](ValueId element, ValueId) {
    return builder.call(op::isEqual, {element, call.operands[1]});
  });
  expandLength(builder, call, pipeline);
}

/// Combines the Numbers from the left. If it `alsoCounts` them, that is a second accumulator.
void foldNumbers(Builder &builder, Pipeline &pipeline, const Primitive &combine, int64_t identity,
                 bool alsoCounts = false) {
  const Type element = pipeline.lastPart().output;
  const Type term = builder.resultType(op::requireNumber, std::array{element});
  std::vector seeds = {builder.count(identity)};
  std::vector types = {accumulatorType(builder, combine, seeds[0], term)};
  if (alsoCounts)
    types.push_back(builder.typeOf(seeds.emplace_back(builder.count(0))));
  builder.fold(pipeline, seeds, types, [&](const Block &body) {
    const ValueId number = element == term
                               ? body.element()
                               : builder.call(op::requireNumber, {body.element(), body.index()});
    std::vector next = {builder.call(combine, {body.accumulator(0), number})};
    if (alsoCounts)
      next.push_back(builder.call(op::add, {body.accumulator(1), builder.count(1)}));
    return next;
  });
}

void expandSum(Builder &builder, const Node & /*call*/, Pipeline &pipeline) {
  foldNumbers(builder, pipeline, op::add, 0);
}
void expandProduct(Builder &builder, const Node & /*call*/, Pipeline &pipeline) {
  foldNumbers(builder, pipeline, op::multiply, 1);
}
void expandMean(Builder &builder, const Node & /*call*/, Pipeline &pipeline) {
  foldNumbers(builder, pipeline, op::add, 0, /*alsoCounts=*/true);
}

bool computesInDoubles(const Version &version, const Node &call) {
  return !version.isExact() && takesDoubles(version, call);
}

void expandFromBase(Builder &builder, const Node &call, Pipeline &pipeline) {
  builder.fold(pipeline, {builder.count(0)}, std::array{Type(Kind::Float)}, [&](const Block &body) {
    const ValueId shifted = builder.call(op::multiply, {body.accumulator(), call.operands[1]});
    return std::vector{builder.call(op::add, {shifted, body.element()})};
  });
}

/// Its second accumulator is the element before.
void expandIsSorted(Builder &builder, const Node & /*call*/, Pipeline &pipeline) {
  const std::array<Type, 2> types = {Kind::Bool, Kind::Float};
  builder.fold(pipeline, {builder.constant(rt::Value::ofBool(true)), builder.constant(-INFINITY)},
               types, [&](const Block &body) {
                 const ValueId falls = sortsAfter(builder, body.accumulator(1), body.element());
                 return std::vector{builder.call(op::both, {body.accumulator(0),
                                                            builder.call(op::negation, {falls})}),
                                    body.element()};
               });
}

/// As a loop, such a function can also be done while a group gathers.
bool takesNumbersOrTexts(const Version &version, const Node &call) {
  return takesNumbers(version, call) || version[call.operands[0]].type.element().is(Kind::Text);
}

template <const Primitive &Better>
void expandExtreme(Builder &builder, const Node & /*call*/, Pipeline &pipeline) {
  const Type type = accumulatorType(builder, Better, builder.none(), pipeline.lastPart().output);
  builder.fold(pipeline, {builder.none()}, {&type, 1}, [&](const Block &body) {
    return std::vector{builder.call(Better, {body.accumulator(), body.element()})};
  });
}

constexpr Fusion quickFold(decltype(Fusion::expand) expand,
                           decltype(Fusion::isQuickerInline) isQuickerInline,
                           const Primitive *epilogue = nullptr) {
  return {.role = Role::Consumer,
          .expand = expand,
          .epilogue = epilogue,
          .isQuickerInline = isQuickerInline};
}

} // namespace

Role roleOf(const Version &version, const Node &node) {
  if (node.as<Call>() == nullptr)
    return Role::None;
  const Fusion &fusion = node.primitive().fusion;
  return fusion.applies == nullptr || fusion.applies(version, node) ? fusion.role : Role::None;
}

Pipeline tabulate(Builder &builder, ValueId length,
                  const std::function<ValueId(ValueId)> &elementAt) {
  Pipeline pipeline = builder.from(SourceKind::Range, {length});
  builder.addStep(pipeline, StepKind::Map,
                  [&](ValueId position, ValueId) { return elementAt(position); });
  return pipeline;
}

ValueId sortsAfter(Builder &builder, ValueId left, ValueId right) {
  const ValueId notANumber = builder.constant(NAN);
  const ValueId onlyLeftIsNaN =
      builder.call(op::both, {builder.call(op::isEqual, {left, notANumber}),
                              builder.call(op::isUnequal, {right, notANumber})});
  return builder.call(op::either, {builder.call(op::isGreater, {left, right}), onlyLeftIsNaN});
}

bool takesNumbers(const Version &version, const Node &call) {
  return version[call.operands[0]].type.element().isNumber();
}

namespace fusion {

using enum Role;
using rt::Reduction;

constexpr Fusion none{};

constexpr Fusion range{Producer, expandRange};
constexpr Fusion rangeTo{Producer, expandRangeTo};
constexpr Fusion repeat{Producer, expandRepeat};
constexpr Fusion reverse{Producer, expandReverse};
constexpr Fusion characters{Producer, expandToSource<SourceKind::Characters>};
constexpr Fusion codePoints{Producer, expandToSource<SourceKind::Codes>};
constexpr Fusion words{Producer, expandToSource<SourceKind::Words>};
constexpr Fusion split{Producer, expandToSource<SourceKind::Pieces>};
constexpr Fusion substrings{Producer, expandToSource<SourceKind::Substrings>};
constexpr Fusion affixes{Producer, expandAffixes, hasKnownDepth};
constexpr Fusion choices{Producer, expandChoices, hasKnownDepth};
constexpr Fusion toBase{Producer, expandToBase, hasConstantBase};

constexpr Fusion digits{Producer, expandToSource<SourceKind::Digits>, takesNumber};

constexpr Fusion take{Slice, expandSlice<StepKind::Take>, countsFromFront};
constexpr Fusion drop{Slice, expandSlice<StepKind::Drop>, countsFromFront};
constexpr Fusion deltas{Transformer, expandDeltas, takesDoubles};
constexpr Fusion runs{Transformer, expandRuns, mayHaveElements};
constexpr Fusion squeeze{Transformer, expandSqueeze, mayHaveElements};
constexpr Fusion flatten{Transformer, expandFlatten, holdsFlatLists};
constexpr Fusion zip{Transformer, expandZip};
constexpr Fusion fieldOfEach{Transformer, expandFieldOfEach};
constexpr Fusion link{Transformer, expandLink};
// Keeping the first operand whole is a small price for knowing at once that pairs are too many.
constexpr Fusion cross{.role = Multiplier,
                       .expand = expandCross,
                       .factor = lengthOfSecond,
                       .alwaysChecksLength = true};

constexpr Fusion first{Consumer, expandFirst};
constexpr Fusion last{Consumer, expandToReducer<Reduction::Last>};
constexpr Fusion at{Consumer, expandAt};
constexpr Fusion find{Consumer, expandFind, mayHaveElements};
constexpr Fusion distinct{Consumer, expandToReducer<Reduction::Distinct>};
constexpr Fusion tally{Consumer, expandTally};
constexpr Fusion join{Consumer, expandToReducer<Reduction::Join>};
constexpr Fusion length{Consumer, expandLength};
constexpr Fusion isSorted{Consumer, expandIsSorted, computesInDoubles};
constexpr Fusion occurrences = quickFold(expandOccurrences, takesNumbersOrTexts);
constexpr Fusion fromBase{Consumer, expandFromBase, computesInDoubles};
constexpr Fusion sum = quickFold(expandSum, takesNumbers);
constexpr Fusion product = quickFold(expandProduct, takesNumbers);
constexpr Fusion mean = quickFold(expandMean, takesNumbers, &op::divide);
constexpr Fusion maximum =
    quickFold(expandExtreme<op::maximumOf>, takesNumbersOrTexts, &op::requireElement);
constexpr Fusion minimum =
    quickFold(expandExtreme<op::minimumOf>, takesNumbersOrTexts, &op::requireElement);

} // namespace fusion

} // namespace ltn::ir
