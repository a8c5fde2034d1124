#include "frontend/ir/verify.h"

#include "frontend/ir/walk.h"
#include "runtime/platform/concat.h"
#include "runtime/platform/invariant.h"

namespace ltn::ir {
namespace {

class Verifier {
public:
  explicit Verifier(const Version &version) : version_(version) {}

  std::optional<std::string> run() {
    checkBlock(version_.body);
    return fault_;
  }

private:
  bool require(bool holds, std::string_view rule) {
    if (!holds && !fault_)
      fault_ = rule;
    return holds;
  }

  Type typeOf(ValueId value) const { return version_[value].type; }

  void define(ValueId value) {
    require(!wasDefined_[value] && !version_[value].constant, "a value is defined once");
    require(!typeOf(value).isImpossible(), "a value has a type");
    wasDefined_[value] = isVisible_[value] = true;
  }

  void checkUse(ValueId value) {
    require(isVisible_[value] || version_[value].constant, "a value is used where it is visible");
  }

  void checkBlock(const Block &block, bool mayEmit = false) {
    for (const ValueId parameter : block.parameters)
      define(parameter);
    for (const Node &node : block.nodes) {
      const bool isLast = &node == &block.nodes.back();
      require(node.as<Fail>() == nullptr || (isLast && block.yields.empty()),
              "fail ends its block");
      require(!node.emits() || (mayEmit && isLast), "an emitting pipeline ends a flatmap's body");
      checkNode(node);
    }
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
    std::visit(Overloaded{
                   [&](const Input &) { checkOperands(node, "N"); },
                   [&](const Call &call) { checkOperands(node, call.primitive->operands); },
                   [&](const Cell &cell) { checkCell(node, version_.cells[cell.index]); },
                   [&](const Fail &) { require(node.results.empty(), "fail has no results"); },
                   [&](const Switch &branch) { checkSwitch(node, branch); },
                   [&](const Guard &guard) { checkYields(node, guard.block); },
                   [&](const Pipeline &pipeline) { checkPipeline(node, pipeline); },
               },
               node.operation);
    for (const ValueId result : node.results)
      define(result);
  }

  void checkOperands(const Node &node, std::string_view letters) {
    if (!require(node.operands.size() == letters.size() && node.results.size() == 1,
                 "a call has its operands and one result"))
      return;
    for (size_t index = 0; index < letters.size(); ++index) {
      require(typeOf(node.operands[index]).kinds().within(kindsOfLetter(letters[index])),
              "an operand has the type that its primitive wants");
    }
  }

  void checkCell(const Node &node, Type contents) {
    require(node.results.size() == 1 && contents.within(typeOf(node.results[0])) &&
                (node.operands.empty() || typeOf(node.operands[0]).within(contents)),
            "a cell keeps its type");
  }

  void checkYields(const Node &node, const Block &block) {
    checkBlock(block);
    const auto fits = [&](ValueId yielded, ValueId result) {
      return typeOf(yielded).within(typeOf(result));
    };
    require(block.alwaysFails() || std::ranges::equal(block.yields, node.results, fits),
            "a block yields its node's results");
  }

  void checkSwitch(const Node &node, const Switch &branch) {
    if (!require(node.operands.size() == 1 && branch.arms.size() == 2 &&
                     branch.arms[0].parameters.size() == 1 && branch.arms[1].parameters.size() == 1,
                 "a switch has one operand, and two arms with one parameter"))
      return;
    const Type subject = typeOf(node.operands[0]);
    require(subject.narrowedTo(branch.kinds).within(typeOf(branch.arms[0].parameters[0])) &&
                subject.without(branch.kinds).within(typeOf(branch.arms[1].parameters[0])),
            "the arms of a switch cover its operand");
    for (const Block &arm : branch.arms)
      checkYields(node, arm);
  }

  void checkPipeline(const Node &node, const Pipeline &pipeline) {
    const Source &source = pipeline.source;
    require(!source.operands.empty(), "a source has an operand");
    require(source.body.has_value() == source.iterates(), "only an iterating source has a body");
    if (source.body)
      checkBlock(*source.body);
    if (source.integerBody)
      checkIntegerBody(*source.integerBody, Source::carriedParameter);

    Type element = source.output;
    for (const Step &step : pipeline.steps) {
      if (step.body)
        checkBody(step, *step.body, element);
      if (step.integerBody)
        checkIntegerBody(*step.integerBody, Step::carriedParameter);
      require(step.kind != StepKind::Deltas || element.is(Kind::Float), "deltas takes Numbers");
      element = step.output;
    }

    const SinkKind sink = pipeline.sink.kind;
    if (pipeline.sink.body)
      checkYields(node, *pipeline.sink.body);
    else
      require(node.results.size() == (sink == SinkKind::Print || sink == SinkKind::Emit ? 0 : 1),
              "a pipeline has the result that its sink gives");
  }

  void checkIntegerBody(const Block &body, size_t carriedParameter) {
    checkBlock(body);
    require(body.parameters.size() == 3 && version_[body.parameters[carriedParameter]].range &&
                body.yields.size() == 2 && version_[body.yields[0]].range &&
                typeOf(body.yields[1]).is(Kind::Bool),
            "an integer body takes an integer, and yields one and a Bool");
  }

  void checkBody(const Step &step, const Block &body, Type element) {
    checkBlock(body, step.kind == StepKind::FlatMap);
    require(body.parameters.size() == (step.kind == StepKind::Scan ? 3 : 2) &&
                element.within(typeOf(body.parameters[0])),
            "a body takes the elements that reach it");
    if (body.alwaysFails() || (!body.nodes.empty() && body.nodes.back().emits()) ||
        !require(body.yields.size() == 1, "a body yields one value"))
      return;

    const Type yielded = typeOf(body.yields[0]);
    if (step.kind == StepKind::Map || step.kind == StepKind::Scan)
      require(yielded.within(step.output), "a body yields its step's output");
    else if (step.kind == StepKind::FlatMap)
      require(yielded.within(Type::listOf(step.output)), "a flatmap's body yields a List");
    else if (step.kind != StepKind::Regroup)
      require(yielded.is(Kind::Bool), "a test yields a Bool");
  }

  const Version &version_;
  ValueMap<bool> wasDefined_;
  ValueMap<bool> isVisible_;
  std::optional<std::string> fault_;
};

} // namespace

std::optional<std::string> findFault(const Version &version) { return Verifier(version).run(); }

void verify(const Version &version, std::string_view producer) {
  if (const std::optional<std::string> fault = findFault(version))
    rt::reportBug(concat(producer, " broke the rule that ", *fault));
}

} // namespace ltn::ir
