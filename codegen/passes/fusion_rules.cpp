#include "codegen/passes/fusion_rules.h"

#include "codegen/passes/tuples.h"
#include "frontend/ir/effects.h"
#include "frontend/ir/folds.h"
#include "frontend/ir/walk.h"

namespace ltn::passes {
namespace {

using namespace ir;

/// Keeps each loop small, so that LLVM's time stays linear in the length of the program.
constexpr size_t mostSteps = 48;
/// What follows a regrouping step is emitted twice: in the loop, and for what is left at its end.
constexpr ptrdiff_t mostRegroupings = 3;

bool regroups(const Step &step) {
  return step.kind == StepKind::Regroup || step.kind == StepKind::Runs;
}

bool mayVoidResult(const Step &step) {
  return step.kind == StepKind::RequireAll || step.kind == StepKind::RequireAny;
}

bool regroupsWithin(const Step &step) {
  bool found = false;
  if (step.body) {
    forEachNode(*step.body, [&](const Node &node) {
      const auto *pipeline = node.as<Pipeline>();
      found = found || (pipeline != nullptr && std::ranges::any_of(pipeline->steps, regroups));
    });
  }
  return found;
}

/// Whether running `consumer` on elements that turn out to be void does no harm, and its result
/// can be taken back.
bool canRunOnTrial(const Version &version, const Pipeline &consumer) {
  const Sink &sink = consumer.sink;
  return (sink.kind == SinkKind::Collect || (sink.body && isCheap(version, *sink.body))) &&
         !effectsOf(version, consumer).isObservable() &&
         std::ranges::all_of(consumer.steps, [&](const Step &step) {
           return !step.body || isCheap(version, *step.body);
         });
}

/// Whether `body` needs its element as a List, rather than just reading its elements.
bool needsWholeElement(const Block &body) {
  const ValueId element = body.element();
  int uses = 0;
  forEachUseInBlock(body, [&](ValueId used) { uses += used == element ? 1 : 0; });
  forEachNode(body, [&](const Node &node) {
    const auto *pipeline = node.as<Pipeline>();
    if (pipeline != nullptr && pipeline->source.kind == SourceKind::Elements) {
      uses -= pipeline->source.subject() == element ? 1 : 0;
    } else if (node.as<Guard>() != nullptr ||
               (node.as<Call>() != nullptr && node.primitive().readsInPlace())) {
      uses -= node.operands[0] == element ? 1 : 0;
    }
  });
  return uses > 0;
}

bool ignoresElements(const Sink &sink) {
  return sink.body && !uses(*sink.body, sink.body->element());
}

bool windowsStayViews(const Pipeline &pipeline) {
  for (const Step &step : std::span(pipeline.steps).subspan(1)) {
    if (regroups(step) || step.kind == StepKind::Scan ||
        (step.body && needsWholeElement(*step.body)))
      return false;
    if (step.kind == StepKind::Map || step.kind == StepKind::FlatMap ||
        step.kind == StepKind::Where)
      return true;
  }
  return ignoresElements(pipeline.sink);
}

/// For the windows that are the first step. They are if they are small, or do not overlap. Larger
/// ones are still quicker to copy than to gather, unless the copies may be kept.
bool areCheapToCopy(const Version &version, const Pipeline &pipeline) {
  constexpr double largestMapped = 128;
  if (pipeline.steps.size() == 1)
    return false;
  const std::vector<ValueId> &settings = pipeline.steps[0].operands;
  const double size = version.constantNumber(settings[0]).value_or(INFINITY);
  return size <= (pipeline.steps[1].kind == StepKind::Map ? largestMapped : largestTuple) ||
         size <= version.constantNumber(settings[1]).value_or(0);
}

} // namespace

std::string_view obstacleToJoining(const Version &version, const Pipeline &producer,
                                   const Pipeline &consumer) {
  if (effectsOf(version, producer).conflictsWith(effectsOf(version, consumer)))
    return "it and the next stage use storage or output, whose order must be kept";
  if (std::ranges::any_of(producer.steps, mayVoidResult) && !canRunOnTrial(version, consumer))
    return "what follows must wait until every element has been tested";

  const ptrdiff_t regroupings = std::ranges::count_if(producer.steps, regroups);
  if (producer.steps.size() + consumer.steps.size() > mostSteps ||
      regroupings + std::ranges::count_if(consumer.steps, regroups) > mostRegroupings ||
      (regroupings > 0 && std::ranges::any_of(consumer.steps, regroupsWithin)))
    return "the loop would grow too large";
  return {};
}

bool canEmit(const Version &version, const Pipeline &pipeline) {
  // Whole windows leave nothing to pass on at the end.
  const auto passesOnAtEnd = [&](const Step &step) {
    const bool makesTuples =
        makesWindows(step) &&
        lengthOfWindows(version, step.operands).value_or(INFINITY) <= largestTuple;
    return regroups(step) && !makesTuples;
  };
  return std::ranges::none_of(pipeline.steps, passesOnAtEnd) &&
         std::ranges::none_of(pipeline.steps, mayVoidResult);
}

void dropUncountedMaps(Version &version, Pipeline &pipeline) {
  std::vector<Step> &steps = pipeline.steps;
  while (ignoresElements(pipeline.sink) && !steps.empty() && steps.back().kind == StepKind::Map &&
         !effectsOf(version, steps.back()).isObservable())
    steps.pop_back();
  if (pipeline.sink.body && ignoresElements(pipeline.sink))
    version[pipeline.sink.body->element()].type = pipeline.lastPart().output;
}

bool makesWindows(const Step &step) {
  return step.kind == StepKind::Regroup && step.regrouping == rt::Regrouping::Windows;
}

bool areAllWhole(const Version &version, std::span<const ValueId> settings) {
  const std::optional<rt::Owned> &keepsShort = version[settings[2]].constant;
  return keepsShort && !(*keepsShort)->isTrue();
}

void makeWindowsTheSource(const Version &version, Pipeline &pipeline) {
  Source &source = pipeline.source;
  if (source.kind != SourceKind::Elements || pipeline.steps.empty())
    return;
  const Step &first = pipeline.steps[0];
  if (!makesWindows(first))
    return;
  if (!windowsStayViews(pipeline) && !areCheapToCopy(version, pipeline))
    return;

  source.kind = SourceKind::Windows;
  source.operands.insert(source.operands.end(), first.operands.begin(), first.operands.end());
  source.origin = first.origin;
  source.output = first.output;
  pipeline.steps.erase(pipeline.steps.begin());
}

} // namespace ltn::passes
