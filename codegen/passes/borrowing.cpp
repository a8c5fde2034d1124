#include "codegen/passes/borrowing.h"

#include "frontend/ir/effects.h"
#include "frontend/ir/library/primitives.h"
#include "frontend/ir/walk.h"

namespace ltn::passes {
namespace {

using namespace ir;

bool mayHoldText(Type type) { return type.mayBe(rt::sequenceKinds | Kind::Record); }

/// Whether any Text in such a value is the value itself. What keeps that can give it a header of
/// its own, as lowering does for a loop's variables, a group's slots and the sink.
bool holdsOnlyBareText(Type type) {
  return !type.mayBe(Kind::Record) && !mayHoldText(type.element());
}

/// The runtime remembers patterns, and the keys of Records, by their addresses. And what is added
/// to a List may go into room that the original has to spare.
bool mayRemember(const Version &version, const Node &node) {
  if (node.as<Call>() == nullptr)
    return node.as<Invoke>() != nullptr;
  if (node.calls(op::append) || node.calls(op::concatenate) || node.calls(op::appendInPlace) ||
      node.calls(op::concatenateInPlace))
    return true;
  for (size_t which = 0; which < node.operands.size(); ++which) {
    const ValueInfo &operand = version[node.operands[which]];
    if ((node.primitive().operands[which] == 'P' && !operand.constant) ||
        operand.type.mayBe(Kind::Record) || operand.type.element().mayBe(Kind::Record))
      return true;
  }
  return false;
}

/// Whether the body makes nothing that may be, or refer to, its element or a part of that.
bool onlyCopiesElement(const Version &version, const Block &body) {
  int others = 0;
  forEachUseInBlock(body, [&](ValueId used) { others += int{used == body.element()}; });
  forEachNode(body, [&](const Node &node) {
    if (node.as<Call>() != nullptr && (!mayHoldText(version[node.result()].type) ||
                                       node.calls(op::detached) || node.calls(op::cat)))
      others -= static_cast<int>(std::ranges::count(node.operands, body.element()));
  });
  return others == 0;
}

/// Whether anything that the body is given may outlast it, other than as its value.
bool mayLeak(const Version &version, const std::optional<Block> &body) {
  if (!body)
    return false;
  bool leaks = effectsOf(version, *body).hasState();
  forEachNode(*body, [&](const Node &node) { leaks = leaks || mayRemember(version, node); });
  for (const ValueId accumulator : std::span(body->parameters).subspan(2))
    leaks = leaks ||
            (!holdsOnlyBareText(version[accumulator].type) && !onlyCopiesElement(version, *body));
  return leaks;
}

/// Other than in a variable that lowering sees to.
bool keepsNoElements(const Step &step, Type element) {
  if (step.kind == StepKind::Runs || step.kind == StepKind::Scan)
    return holdsOnlyBareText(element) &&
           (step.kind == StepKind::Runs || holdsOnlyBareText(step.output));
  return step.isStateless() || step.passesElementsOn() ||
         (step.kind == StepKind::Regroup && step.regrouping == rt::Regrouping::Glue);
}

} // namespace

bool canBorrowElements(const Version &version, const Pipeline &pipeline, const Schedule &schedule) {
  const Source &source = pipeline.source;
  const Type element = source.kind == SourceKind::Windows ? source.output.element() : source.output;
  if (!source.readsInput || !element.mayBe(Kind::Text))
    return false;
  // Only an input that holds nothing but Texts lends them.
  Type reaching = source.kind == SourceKind::Windows ? Type::listOf(Kind::Text) : Kind::Text;
  for (const Step &step : pipeline.steps) {
    if (mayLeak(version, step.body) || mayLeak(version, step.update))
      return false;
    // It copies the keys that it keeps.
    if (step.kind == StepKind::Aggregate)
      return holdsOnlyBareText(reaching) || step.yieldsElement() ||
             !version[step.keepsFirst()].constant.value()->isTrue();
    // Only its parallel part sees to the Texts that it passes on.
    if (step.isContest() && schedule.precomputesBody &&
        &step == &pipeline.steps[schedule.parallelSteps])
      return holdsOnlyBareText(reaching) && !step.body.value().diverges() &&
             !mayHoldText(version[step.body->yields[0]].type);
    if (!keepsNoElements(step, reaching))
      return false;
    reaching = step.passesElementsOn() ? reaching : step.output;
    if (!mayHoldText(reaching))
      return true;
  }
  return pipeline.sink.body ? !mayLeak(version, pipeline.sink.body)
                            : schedule.hasParallelSink || holdsOnlyBareText(reaching);
}

bool shouldLendOutput(const Version &version, const Pipeline &pipeline, const Schedule &schedule) {
  const Sink &sink = pipeline.sink;
  const Type element = pipeline.lastPart().output;
  // A table's printer needs the elements themselves, and Numbers are printed many at a time.
  const bool writes = sink.kind == SinkKind::Print
                          ? version.assumption.contents != Contents::Records
                          : sink.kind == SinkKind::Reduce && sink.reduction == rt::Reduction::Join;
  return writes && schedule.hasParallelSink && schedule.parallelSteps > 0 &&
         element.mayBe(rt::sequenceKinds) && !element.mayBe(Kind::Record);
}

} // namespace ltn::passes
