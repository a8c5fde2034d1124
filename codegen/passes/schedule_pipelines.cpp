// Decides which part of each outermost loop may run on several threads; see runtime/stream/loop.h.
// A step may if it keeps no state and touches no storage, input or output. From the first that
// does, the rest of the loop takes the batches in order.
#include "codegen/passes/borrowing.h"
#include "codegen/passes/passes.h"
#include "frontend/ir/effects.h"
#include "frontend/ir/folds.h"
#include "frontend/ir/library/primitives.h"
#include "frontend/ir/merges.h"
#include "frontend/ir/walk.h"

namespace ltn::passes {
namespace {

using namespace ir;

bool anyIsHeavy(const Version &version, std::span<const Step> steps) {
  return std::ranges::any_of(
      steps, [&](const Step &step) { return step.body && !isCheap(version, *step.body); });
}

/// Whether a body takes longer than passing its element and its value from thread to thread.
bool isWorthRunningAhead(const Version &version, const Block &body) {
  return std::ranges::any_of(body.nodes, [&](const Node &node) {
    return !isCheap(version, node) && !node.calls(op::characterCount);
  });
}

/// Whether the body of `step` can run on any element without the others having been seen.
bool hasIndependentBody(const Version &version, const Step &step, bool indexIsKnown) {
  // A body that runs ahead and never ends would keep an earlier error from being reported.
  const Effects effects = effectsOf(version, step);
  if (!step.body || step.kind == StepKind::Scan || effects.hasState() || effects.mayNotEnd)
    return false;
  return indexIsKnown || (step.kind != StepKind::Where && !uses(*step.body, step.body->index()));
}

/// Whether `value` is the element of `body`, or is made from that and of about its size.
bool isLikeElement(const Block &body, ValueId value) {
  constexpr std::array changes = {&op::upper,
                                  &op::lower,
                                  &op::trim,
                                  &op::substring,
                                  &op::replace,
                                  &op::substitute,
                                  &op::reversedCharacters,
                                  &op::sortedCharacters,
                                  &op::distinctCharacters};
  for (auto node = body.nodes.rbegin(); node != body.nodes.rend(); ++node) {
    if (node->as<Call>() != nullptr && node->result() == value &&
        (node->primitive().has(Rearranges) || std::ranges::count(changes, &node->primitive()) > 0))
      value = node->operands[0];
  }
  return value == body.element();
}

/// Whether a step passes on no more than its element, or parts of that. A batch then stays small.
bool keepsSize(const Step &step, bool takesTuples) {
  const Block &body = step.body.value();
  if (step.kind == StepKind::Map)
    return body.diverges() || isLikeElement(body, body.yields[0]);
  if (step.kind != StepKind::FlatMap)
    return true;
  if (takesTuples && !body.yields.empty() && isLikeElement(body, body.yields[0]))
    return true;
  const auto *parts = body.nodes.empty() ? nullptr : body.nodes.back().as<Pipeline>();
  return parts != nullptr && body.yields == body.nodes.back().results &&
         parts->source.takesApart() && isLikeElement(body, parts->source.subject()) &&
         std::ranges::count(parts->steps, StepKind::FlatMap, &Step::kind) == 0;
}

Schedule scheduleOf(const Version &version, const Pipeline &pipeline) {
  // A flatmap's batch has no bound on its size, so it runs ahead only into what holds none of it,
  // or holds it all anyway.
  const bool mayExpand =
      pipeline.sink.kind == SinkKind::Collect ||
      (pipeline.sink.kind == SinkKind::Fold && canMergeBatches(version, pipeline));
  const bool allAreStateless = std::ranges::all_of(pipeline.steps, &Step::isStateless);

  const bool takesTuples =
      pipeline.source.kind == SourceKind::Windows &&
      version.constantNumber(pipeline.source.windowSize()).value_or(INFINITY) <= largestTuple;

  Schedule schedule;
  bool indexIsKnown = true;
  bool isSmall = true;
  for (const Step &step : pipeline.steps) {
    const bool isIndependent = hasIndependentBody(version, step, indexIsKnown);
    isSmall = isSmall && step.isStateless() && keepsSize(step, takesTuples);
    const bool staysBounded =
        step.kind != StepKind::FlatMap || (mayExpand && allAreStateless) || isSmall;
    if (!isIndependent || !step.isStateless() || !staysBounded) {
      schedule.sharesGroups = isIndependent && mergesOf(version, pipeline, schedule.parallelSteps);
      // Passing rows from one kernel to the other would build them all.
      const bool takesRows = pipeline.source.kind == SourceKind::Rows && step.body &&
                             version[step.body->element()].type.is(Kind::Record);
      // Of the elements in a contest, few get as far as the ordered kernel.
      schedule.precomputesBody =
          isIndependent && !step.isStateless() && !schedule.sharesGroups &&
          (step.isContest() || isWorthRunningAhead(version, step.body.value())) &&
          step.kind != StepKind::TakeWhile && !takesRows;
      break;
    }
    ++schedule.parallelSteps;
    indexIsKnown = indexIsKnown && step.kind == StepKind::Map;
  }

  const auto parallel = std::span(pipeline.steps).first(schedule.parallelSteps);
  schedule.isHeavy =
      schedule.precomputesBody ||
      anyIsHeavy(version,
                 std::span(pipeline.steps).first(parallel.size() + size_t{schedule.sharesGroups}));
  schedule.hasParallelSink =
      parallel.size() == pipeline.steps.size() && canMergeBatches(version, pipeline);
  // Light steps cost less than the buffer that would carry their results to the ordered part. And
  // steps that run ahead cannot be spared by a later one that ends the loop early.
  const bool mayStopEarly = std::ranges::any_of(pipeline.steps, [](const Step &step) {
    return step.kind == StepKind::Take || step.kind == StepKind::TakeWhile;
  });
  if (!schedule.hasParallelSink && !schedule.sharesGroups &&
      (!schedule.isHeavy || (mayStopEarly && !effectsOf(version, pipeline).mayFail)))
    return {};
  return schedule;
}

/// Whether nothing in the version but `source` needs the elements of its input.
bool isSoleReader(const Version &version, const Source &source) {
  const std::optional<double> index = version.constantNumber(source.subject());
  const auto mayBeSame = [&](ValueId other) {
    const std::optional<double> known = version.constantNumber(other);
    return !index || !known || known == index;
  };
  bool isShared = false;
  forEachNodeOfVersion(version, [&](const Node &node) {
    const auto *pipeline = node.as<Pipeline>();
    if (pipeline != nullptr && pipeline->source.readsInput)
      isShared |= &pipeline->source != &source && mayBeSame(pipeline->source.subject());
    else if (node.as<Input>() != nullptr || node.calls(op::inputLength))
      isShared |= mayBeSame(node.operands[0]);
    else if (node.as<Call>() != nullptr && !node.calls(op::inputLengthUpTo))
      isShared |= node.primitive().has(UsesInvocation) && !node.primitive().has(Cheap);
  });
  return !isShared;
}

/// Batches are how an input is read, and how threads share work. They also bring the progress bar,
/// which suits only a program that holds its result back until the end.
bool gainsFromBatches(const Version &version, const Source &source, const Schedule &schedule,
                      bool hasResult) {
  return source.readsInput || hasResult || (!version.isCold && schedule.parallelSteps > 0);
}

void scheduleIn(Version &version, Block &block, bool hasResult) {
  for (Node &node : block.nodes) {
    auto *pipeline = node.as<Pipeline>();
    if (node.as<Loop>() != nullptr)
      continue;
    if (pipeline == nullptr) {
      forEachBlock(node, [&](Block &inner) { scheduleIn(version, inner, hasResult); });
    } else if (pipeline->source.canBeBatched()) {
      Schedule schedule = scheduleOf(version, *pipeline);
      if (!gainsFromBatches(version, pipeline->source, schedule, hasResult))
        continue;
      schedule.usesUpInput = pipeline->source.readsInput && isSoleReader(version, pipeline->source);
      schedule.borrowsElements = canBorrowElements(version, *pipeline, schedule);
      schedule.lendsOutput = shouldLendOutput(version, *pipeline, schedule);
      pipeline->schedule = schedule;
      const size_t shared =
          schedule.parallelSteps + (schedule.precomputesBody || schedule.sharesGroups ? 1 : 0);
      for (const Step &step : std::span(pipeline->steps).first(shared))
        version.remark(step.origin, "parallel: large inputs are shared among threads");
    }
  }
}

} // namespace

void schedulePipelines(Version &version) {
  const Resources written = effectsOf(version, version.body).writes;
  const bool hasResult = written.overlaps(Result) || !written.overlaps(Resources(Stack) | Output);
  forEachRoot(version, [&](Block &root) { scheduleIn(version, root, hasResult); });
}

} // namespace ltn::passes
