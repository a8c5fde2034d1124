#include "frontend/ir/verify.h"

#include "frontend/ir/folds.h"
#include "frontend/ir/merges.h"
#include "frontend/ir/walk.h"
#include "runtime/platform/concat.h"

namespace ltn::ir {
namespace {

/// Each check may rely on those before it, as the first fault is thrown.
class Verifier {
public:
  explicit Verifier(const Version &version) : version_(version) {}

  void run() {
    for (const Function &function : version_.functions) {
      function_ = &function;
      checkBlock(function.body);
      require(function.results.size() <= Function::mostResults &&
                  (function.body.diverges() || allHave(function.body.yields, function.results)),
              "a function yields its results, at most three");
    }
    function_ = nullptr;
    checkBlock(version_.body);
    require(version_.body.yields.empty(), "a version yields nothing");
  }

private:
  void require(bool holds, std::string_view rule) const {
    if (!holds)
      throw Fault{rule, place_};
  }

  Type typeOf(ValueId value) const { return version_[value].type; }

  bool allFit(const std::vector<ValueId> &values, std::span<const ValueId> places) const {
    return std::ranges::equal(values, places, [&](ValueId value, ValueId place) {
      return typeOf(value).within(typeOf(place));
    });
  }

  bool allHave(const std::vector<ValueId> &values, const std::vector<Type> &types) const {
    return std::ranges::equal(values, types,
                              [&](ValueId value, Type type) { return typeOf(value).within(type); });
  }

  void define(ValueId value) {
    require(!wasDefined_[value] && !version_[value].constant, "a value is defined once");
    require(!typeOf(value).isImpossible(), "a value has a type");
    checkRange(typeOf(value), version_[value].range);
    wasDefined_[value] = isVisible_[value] = true;
  }

  void checkRange(Type type, MaybeRange range) const {
    const Type number = type.is(Kind::List) ? type.element() : type.without(Kind::None);
    require(!range || (number == version_.countType() &&
                       (version_.isExact() || range->magnitude() <= rt::maxExactInteger)),
            "only whole Numbers have a range");
    require(type.without(Kind::None).within(Type::any(version_.numbers)),
            "only an exact module has exact Numbers");
  }

  void checkUse(ValueId value) {
    require(isVisible_[value] || version_[value].constant, "a value is used where it is visible");
  }

  void checkBlock(const Block &block, bool mayEmit = false) {
    const Span outer = place_;
    for (const ValueId parameter : block.parameters)
      define(parameter);
    for (const Node &node : block.nodes) {
      place_ = node.origin.span;
      const bool endsBlock = &node == &block.nodes.back() && block.yields.empty();
      require(!node.diverges() || (endsBlock && node.results.empty()),
              "what does not go on ends its block");
      require(!node.emits() || (mayEmit && endsBlock),
              "an emitting pipeline ends a flatmap's body");
      checkNode(node);
    }
    place_ = outer;
    for (const ValueId yielded : block.yields)
      checkUse(yielded);

    for (const ValueId parameter : block.parameters)
      isVisible_[parameter] = false;
    for (const Node &node : block.nodes) {
      for (const ValueId result : node.results)
        isVisible_[result] = false;
    }
  }

  void checkNode(const Node &node) {
    forEachOperand(node, [&](ValueId operand) { checkUse(operand); });
    std::visit([&](const auto &operation) { check(node, operation); }, node.operation);
    for (const ValueId result : node.results)
      define(result);
  }

  void checkOperands(const std::vector<ValueId> &operands, std::string_view letters) const {
    require(operands.size() == letters.size(), "an operation has its number of operands");
    for (size_t index = 0; index < letters.size(); ++index)
      require(typeOf(operands[index]).kinds().within(kindsOfLetter(letters[index])),
              "an operand has the type that its operation wants");
  }

  void checkYields(const Node &node, const Block &block) {
    checkBlock(block);
    require(block.diverges() || allFit(block.yields, node.results),
            "a block yields its node's results");
  }

  void check(const Node &node, const Input & /*input*/) const {
    checkOperands(node.operands, "C");
    require(node.results.size() == 1 && typeOf(node.result()).is(Kind::List), "an input is a List");
  }

  void check(const Node &node, const Call &call) const {
    checkOperands(node.operands, call.primitive->operands);
    std::vector<Type> types(node.operands.size());
    std::ranges::transform(node.operands, types.begin(),
                           [&](ValueId operand) { return typeOf(operand); });
    // A front end or a pass may know better than the rule, or not have caught up with it.
    const Type given = call.primitive->resultType({version_.numbers, types});
    require(node.results.size() == 1 &&
                (given.isImpossible() || typeOf(node.result()).mayBe(given.kinds())),
            "a call has the result that its primitive gives");
  }

  void check(const Node &node, const Cell &cell) const {
    require(cell.index < version_.cells.size() && node.operands.size() <= 1,
            "a cell is declared, and takes one value");
    const Type contents = version_.cells[cell.index];
    require(node.results.size() == 1 && contents.within(typeOf(node.result())) &&
                (node.operands.empty() || typeOf(node.operands[0]).within(contents)),
            "a cell keeps its type");
  }

  void check(const Node &node, const Fail & /*fail*/) const {
    require(node.operands.size() <= 1, "a failure has at most one culprit");
  }

  void check(const Node &node, const Guard &guard) {
    require(node.operands.size() == 1 &&
                (typeOf(node.subject()).is(Kind::List) ||
                 typeOf(node.subject()).kinds().within(kindsOfLetter('C'))),
            "a guard tests a List or a length");
    checkYields(node, guard.block);
  }

  void check(const Node &node, const Switch &branch) {
    require(node.operands.size() == 1 && branch.arms.size() == 2 &&
                branch.arms[0].parameters.size() == 1 && branch.arms[1].parameters.size() == 1,
            "a switch has one operand, and two arms with one parameter");
    const Type subject = typeOf(node.subject());
    require(subject.narrowedTo(branch.kinds).within(typeOf(branch.arms[0].parameters[0])) &&
                subject.without(branch.kinds).within(typeOf(branch.arms[1].parameters[0])),
            "the arms of a switch cover its operand");
    for (const Block &arm : branch.arms)
      checkYields(node, arm);
  }

  void check(const Node &node, const If &choice) {
    require(node.operands.size() == 1 && typeOf(node.subject()).is(Kind::Bool) &&
                choice.arms.size() == 2,
            "an if tests a Bool, and has two arms");
    for (const Block &arm : choice.arms)
      checkYields(node, arm);
  }

  void check(const Node &node, const Scope &scope) {
    labelled_.push_back(&node);
    checkYields(node, scope.block);
    labelled_.pop_back();
  }

  void check(const Node &node, const Loop &loop) {
    labelled_.push_back(&node);
    checkBlock(loop.block);
    labelled_.pop_back();
    require(allFit(node.operands, loop.block.parameters) &&
                (loop.block.diverges() || allFit(loop.block.yields, loop.block.parameters)),
            "a loop has a first and a next value for each parameter");
  }

  void check(const Node &node, const Exit &exit) const {
    require(exit.depth < labelled_.size(), "an exit stays within its pipeline's body");
    require(allFit(node.operands, labelled_[labelled_.size() - 1 - exit.depth]->results),
            "an exit gives the results of what it leaves");
  }

  void check(const Node &node, const Invoke &invoke) const {
    require(invoke.function < version_.functions.size(), "a function is defined");
    const Function &callee = version_.functions[invoke.function];
    require(allFit(node.operands, callee.body.parameters), "a function is given its parameters");
    if (invoke.isTail)
      require(function_ != nullptr && function_->results == callee.results,
              "a tail call is in a function with the same results, outside any pipeline");
    else
      require(std::ranges::equal(
                  callee.results, node.results,
                  [&](Type type, ValueId result) { return type.within(typeOf(result)); }),
              "a call has its function's results");
  }

  void check(const Node &node, const Pipeline &pipeline) {
    const Function *function = std::exchange(function_, nullptr);
    std::vector<const Node *> labelled = std::exchange(labelled_, {});
    checkSource(pipeline.source);
    Type element = pipeline.source.output;
    for (const Step &step : pipeline.steps)
      checkStep(step, std::exchange(element, step.output));
    checkSink(node, pipeline.sink, element);
    place_ = node.origin.span;
    if (pipeline.schedule)
      checkSchedule(pipeline, *pipeline.schedule);
    function_ = function;
    labelled_ = std::move(labelled);
  }

  /// `carried` is how many parameters its body has after the element and its index.
  template <typename SomePart>
  void checkPart(const SomePart &part, Type element, size_t carried, bool mayEmit = false) {
    place_ = part.origin.span;
    require(part.body.has_value() == (shapeOf(part).body == PartShape::Body::Always),
            "a part has a body if its kind has one");
    require(part.update.has_value() == (shapeOf(part).name == "aggregate"),
            "only an aggregation has an update");
    checkRange(part.output, part.outputRange);
    if (!part.body)
      return;
    const Block &body = *part.body;
    require(body.parameters.size() == 2 + carried && element.within(typeOf(body.element())) &&
                typeOf(body.index()).kinds().within(kindsOfLetter('C')),
            "a body takes the elements that reach it, and their indices");
    checkBlock(body, mayEmit);
  }

  void checkIntegerBody(const Part &part, bool isAllowed, size_t carriedParameter) {
    if (!part.integerBody)
      return;
    const Block &body = *part.integerBody;
    checkBlock(body);
    require(isAllowed && body.parameters.size() == 3 &&
                version_[body.parameters[carriedParameter]].range && body.yields.size() == 2 &&
                version_[body.yields[0]].range && typeOf(body.yields[1]).is(Kind::Bool),
            "an integer body takes a carried integer, and yields one and a Bool");
  }

  void checkYield(const Block &body, Type wanted, std::string_view rule) const {
    require(body.diverges() || (body.yields.size() == 1 && typeOf(body.yields[0]).within(wanted)),
            rule);
  }

  void checkRows(const Source &source) const {
    checkOperands(source.operands,
                  concat('C', std::string(std::max<size_t>(source.operands.size(), 1) - 1, 'T')));
    require(
        version_.assumption.contents == Contents::Records && source.output.is(Kind::Record) &&
            std::ranges::all_of(source.rowKeys(),
                                [&](ValueId key) { return version_[key].constant.has_value(); }),
        "rows are Records of a version that assumes so, and their keys are constants");
  }

  void checkUpdate(const Step &step, const Block &update, Type element) {
    require(!step.operands.empty() && version_[step.keepsFirst()].constant &&
                update.parameters.size() >= 2 && element.within(typeOf(update.element())) &&
                typeOf(update.index()).kinds().within(kindsOfLetter('C')) &&
                step.output.is(Kind::List),
            "an aggregation has a constant setting, updates with its elements, and gives Lists");
    checkBlock(update);
    const auto accumulators = std::span(update.parameters).subspan(2);
    require(allFit({step.seeds().begin(), step.seeds().end()}, accumulators) &&
                allFit(update.yields, accumulators),
            "an aggregation has a seed and a next value for each accumulator");
  }

  void checkSource(const Source &source) {
    checkPart(source, source.output, 1);
    if (source.kind == SourceKind::Rows)
      checkRows(source);
    else
      checkOperands(source.operands, shapeOf(source).operands);
    require(!source.output.isImpossible(), "a source has an output");
    require(source.kind != SourceKind::Places ||
                version_.constantNumber(source.base()).value_or(0) >= 2,
            "places have a constant base of at least 2");
    if (source.body)
      checkYield(*source.body, source.output, "a body yields its part's output");
    checkIntegerBody(source, source.iterates(), Source::carriedParameter);
  }

  void checkStep(const Step &step, Type element) {
    using enum StepKind;
    checkPart(step, element, step.kind == Scan ? 1 : 0, step.kind == FlatMap);
    if (step.update)
      checkUpdate(step, *step.update, element);
    else
      checkOperands(step.operands, shapeOf(step).operands);
    checkIntegerBody(step, step.kind == Scan, Step::carriedParameter);
    require((step.kind != Deltas || element.is(Kind::Float)) &&
                (step.kind != Slide || element == version_.countType()),
            "deltas takes doubles, and so does slide unless Numbers are exact");
    require(!step.output.isImpossible() &&
                (!step.passesElementsOn() || element.within(step.output)),
            "a step's output holds what it passes on");
    if (!step.body || (!step.body->nodes.empty() && step.body->nodes.back().emits()))
      return;
    if (step.kind == Map || step.kind == Scan)
      checkYield(*step.body, step.output, "a body yields its part's output");
    else if (step.kind == FlatMap)
      checkYield(*step.body, Type::listOf(step.output), "a flatmap's body yields a List");
    else if (step.kind == Regroup || step.kind == Aggregate || step.kind == DistinctBy)
      checkYield(*step.body, Type::any(version_.numbers), "a body yields a key");
    else
      checkYield(*step.body, Kind::Bool, "a test yields a Bool");
  }

  void checkSink(const Node &node, const Sink &sink, Type element) {
    checkPart(sink, element, sink.operands.size());
    checkIntegerBody(sink, /*isAllowed=*/false, 0);
    if (!sink.body) {
      checkOperands(sink.operands, shapeOf(sink).operands);
      require(node.results.size() ==
                  (sink.kind == SinkKind::Print || sink.kind == SinkKind::Emit ? 0 : 1),
              "a pipeline has the result that its sink gives");
      return;
    }
    const auto accumulators = std::span(sink.body->parameters).subspan(2);
    require(allFit(sink.operands, accumulators) && allFit(sink.body->yields, accumulators) &&
                node.results.size() == accumulators.size(),
            "a fold has a seed, a next value and a result for each accumulator");
  }

  void checkSchedule(const Pipeline &pipeline, const Schedule &schedule) const {
    const size_t shared = schedule.parallelSteps + (schedule.precomputesBody ? 1 : 0);
    require(pipeline.source.canBeBatched() && pipeline.sink.kind != SinkKind::Emit &&
                shared <= pipeline.steps.size() &&
                std::ranges::all_of(std::span(pipeline.steps).first(schedule.parallelSteps),
                                    &Step::isStateless) &&
                (!schedule.precomputesBody || pipeline.steps[schedule.parallelSteps].body),
            "only steps without state run in parallel, on a source that has batches");
    require(!schedule.sharesGroups ||
                (!schedule.precomputesBody && shared < pipeline.steps.size() &&
                 mergesOf(version_, pipeline, shared)),
            "shared groups follow parallel steps, and can be merged");
    require(!schedule.hasParallelSink || (schedule.parallelSteps == pipeline.steps.size() &&
                                          canMergeBatches(version_, pipeline)),
            "a parallel sink follows parallel steps, and can merge their batches");
  }

  const Version &version_;
  ValueMap<bool> wasDefined_;
  ValueMap<bool> isVisible_;
  Span place_;
  /// What a tail call or an exit could leave from here.
  const Function *function_ = nullptr;
  std::vector<const Node *> labelled_;
};

} // namespace

std::optional<Fault> findFault(const Version &version) {
  try {
    Verifier(version).run();
    return std::nullopt;
  } catch (const Fault &fault) {
    return fault;
  }
}

void verify(const Version &version, std::string_view producer) {
  if (const std::optional<Fault> fault = findFault(version))
    rt::reportBug(concat(producer, " broke the rule that ", fault->rule));
}

} // namespace ltn::ir
