// Adding up a large window, or finding its extremes, goes through all of it for each element. If
// that is all that the windows are for, a `slide` step keeps a running summary in their place:
//
//     windows 100, 1                           slide 100
//     map (%v)                         ─▶      map (%v)
//       %top = elements %v | fold maximumOf      %top = item %v, 1
#include "codegen/passes/element_readers.h"
#include "codegen/passes/fusion_rules.h"
#include "codegen/passes/passes.h"
#include "frontend/ir/builder.h"
#include "frontend/ir/folds.h"
#include "frontend/ir/library/ranges.h"
#include "frontend/ir/walk.h"
#include "runtime/stream/slider.h"

namespace ltn::passes {
namespace {

using namespace ir;

using Slot = rt::Slider::Slot;

/// A summary holds exact integers only as small ones.
bool hasSmallSum(const ValueInfo &window) {
  const MaybeRange sum = sumOf(window.longest, window.range);
  return sum && sum->isSmall();
}

/// Where a summary has each result of `node`. Empty unless it has all.
std::vector<Slot> slotsFor(const Version &version, const Node &node, ValueId window) {
  const auto *pipeline = node.as<Pipeline>();
  if (pipeline == nullptr || pipeline->source.kind != SourceKind::Elements ||
      pipeline->source.subject() != window || !pipeline->steps.empty())
    return {};
  std::vector<Slot> slots;
  for (const Accumulation &each : accumulationsOf(version, *pipeline)) {
    using enum Accumulation::Operation;
    const MaybeRange result = version[node.results[slots.size()]].range;
    // Only a sum with a range is never rounded, and so the same in any order.
    if (each.isExtreme())
      slots.push_back(each.operation == Maximum ? Slot::Maximum : Slot::Minimum);
    else if (each.counts || (each.operation == Sum && result))
      slots.push_back(each.counts ? Slot::Length : Slot::Sum);
    else
      return {};
  }
  return slots;
}

/// `settings` are the size, the step and whether short windows are kept.
bool mayGain(const Version &version, const Part &windows, std::span<const ValueId> settings) {
  return windows.output.element() == version.countType() &&
         version.constantNumber(settings[0]).value_or(INFINITY) > largestRescannedWindow &&
         version.constantNumber(settings[1]) == 1 && areAllWhole(version, settings);
}

/// Makes the steps from `first` on read summaries instead of windows, if they can, and gives the
/// step that makes those.
std::optional<Step> slideFor(Version &version, const Part &windows, ValueId size,
                             Pipeline &pipeline, size_t first) {
  const auto isSummarised = [&](const Node &node, ValueId window) {
    return !slotsFor(version, node, window).empty() &&
           (!version.isExact() || hasSmallSum(version[window]));
  };
  ElementReaders readers(pipeline, first);
  if (!readers.useOnly(isSummarised))
    return std::nullopt;
  bool wantsExtremes = false;
  readers.replaceUses(version, Type::listOf(version.countType()), isSummarised,
                      [&](Block &block, const Node &fold, ValueId summary) {
                        Builder builder(version, block);
                        builder.setOrigin(fold.origin);
                        for (size_t which = 0; const Slot slot : slotsFor(version, fold, summary)) {
                          wantsExtremes |= slot == Slot::Maximum || slot == Slot::Minimum;
                          builder.call(op::item, {summary, builder.count(slot)});
                          block.nodes.back().results = {fold.results[which++]};
                        }
                      });
  version.remark(windows.origin, "slides: each window's sum and extremes come from the last one's");
  return Step{{.origin = windows.origin,
               .operands = {size, version.addConstant(rt::Value::ofBool(wantsExtremes))},
               .output = windows.output},
              StepKind::Slide};
}

} // namespace

void slideWindows(Version &version) {
  forEachNodeOfVersion(version, [&](Node &node) {
    auto *pipeline = node.as<Pipeline>();
    if (pipeline == nullptr)
      return;
    for (size_t next = 1; Step & step : pipeline->steps) {
      if (makesWindows(step) && mayGain(version, step, step.operands))
        step = slideFor(version, step, step.operands[0], *pipeline, next).value_or(step);
      ++next;
    }
    Source &source = pipeline->source;
    if (source.kind != SourceKind::Windows ||
        !mayGain(version, source, std::span(source.operands).subspan(1)))
      return;
    // As a source it lets batches run in any order, but each must first fill a window.
    constexpr double largestRefilled = 512;
    std::optional<Step> slide = slideFor(version, source, source.windowSize(), *pipeline, 0);
    if (slide && version.constantNumber(source.windowSize()) <= largestRefilled) {
      source.kind = SourceKind::Summaries;
      source.operands = {source.subject(), slide->operands[0], slide->operands[1]};
    } else if (slide) {
      pipeline->steps.insert(pipeline->steps.begin(), std::move(*slide));
      source.kind = SourceKind::Elements;
      source.operands.resize(1);
      source.output = version.countType();
    }
  });
}

} // namespace ltn::passes
