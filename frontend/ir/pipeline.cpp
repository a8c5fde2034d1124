#include "frontend/ir/pipeline.h"

#include "frontend/ir/library/primitives.h"
#include "frontend/ir/node.h"

namespace ltn::ir {
namespace {

using enum PartShape::Body;

/// `variant` tells apart the regroupings and the reductions, which each share a kind.
template <typename Kind, typename Variant> struct Row {
  PartShape shape;
  Kind kind;
  Variant variant = {};
};

constexpr auto sources = std::to_array<Row<SourceKind, bool>>({
    {{"elements", "L", Never}, SourceKind::Elements},
    {{"input-elements", "C", Never}, SourceKind::Elements, true},
    {{"rows", "CT", Never}, SourceKind::Rows, true},
    {{"windows", "LCCA", Never}, SourceKind::Windows},
    {{"input-windows", "CCCA", Never}, SourceKind::Windows, true},
    {{"summaries", "LCA", Never}, SourceKind::Summaries},
    {{"input-summaries", "CCA", Never}, SourceKind::Summaries, true},
    {{"range", "C", Never}, SourceKind::Range},
    {{"choices", "CLCC", Never}, SourceKind::Choices},
    {{"characters", "T", Never}, SourceKind::Characters},
    {{"codes", "T", Never}, SourceKind::Codes},
    {{"words", "T", Never}, SourceKind::Words},
    {{"pieces", "TT", Never}, SourceKind::Pieces},
    {{"substrings", "TCCA", Never}, SourceKind::Substrings},
    {{"digits", "N", Never}, SourceKind::Digits},
    {{"places", "NN", Never}, SourceKind::Places},
    {{"iterate", "Lc", Always}, SourceKind::Iterate},
    {{"orbit", "N", Always}, SourceKind::Orbit},
});

constexpr auto steps = std::to_array<Row<StepKind, rt::Regrouping>>({
    {{"map", "", Always}, StepKind::Map},
    {{"flatmap", "", Always}, StepKind::FlatMap},
    {{"filter", "", Always}, StepKind::Filter},
    {{"where", "", Always}, StepKind::Where},
    {{"takewhile", "", Always}, StepKind::TakeWhile},
    {{"dropwhile", "", Always}, StepKind::DropWhile},
    {{"all", "", Always}, StepKind::RequireAll},
    {{"any", "", Always}, StepKind::RequireAny},
    {{"distinctby", "", Always}, StepKind::DistinctBy},
    {{"take", "C", Never}, StepKind::Take},
    {{"drop", "C", Never}, StepKind::Drop},
    {{"deltas", "", Never}, StepKind::Deltas},
    {{"runs", "", Never}, StepKind::Runs},
    {{"slide", "CA", Never}, StepKind::Slide},
    {{"scan", "a", Always}, StepKind::Scan},
    {{"aggregate", "Aa", Always}, StepKind::Aggregate},
    {{"sections", "", Always}, StepKind::Regroup, rt::Regrouping::Sections},
    {{"glue", "A", Always}, StepKind::Regroup, rt::Regrouping::Glue},
    {{"near", "CC", Always}, StepKind::Regroup, rt::Regrouping::Near},
    {{"windows", "CCA", Never}, StepKind::Regroup, rt::Regrouping::Windows},

    {{"groupby", "", Always}, StepKind::Regroup, rt::Regrouping::GroupBy},
    {{"maxby", "", Always}, StepKind::Regroup, rt::Regrouping::MaxBy},
    {{"minby", "", Always}, StepKind::Regroup, rt::Regrouping::MinBy},
    {{"leastby", "C", Always}, StepKind::Regroup, rt::Regrouping::LeastBy},
    {{"greatestby", "C", Always}, StepKind::Regroup, rt::Regrouping::GreatestBy},
});

constexpr auto sinks = std::to_array<Row<SinkKind, rt::Reduction>>({
    {{"collect", "", Never}, SinkKind::Collect},
    {{"fold", "a", Always}, SinkKind::Fold},
    {{"first", "", Never}, SinkKind::Reduce, rt::Reduction::First},
    {{"last", "", Never}, SinkKind::Reduce, rt::Reduction::Last},
    {{"distinct", "", Never}, SinkKind::Reduce, rt::Reduction::Distinct},
    {{"tally", "C", Never}, SinkKind::Reduce, rt::Reduction::Tally},
    {{"distinct-characters", "", Never}, SinkKind::Reduce, rt::Reduction::DistinctCharacters},
    {{"tally-characters", "C", Never}, SinkKind::Reduce, rt::Reduction::TallyCharacters},
    {{"join", "T", Never}, SinkKind::Reduce, rt::Reduction::Join},
    {{"join-codes", "", Never}, SinkKind::Reduce, rt::Reduction::JoinCodes},
    {{"at", "C", Never}, SinkKind::Reduce, rt::Reduction::At},
    {{"print", "", Never}, SinkKind::Print},
    {{"emit", "", Never}, SinkKind::Emit},
});

const PartShape &shapeIn(const auto &rows, auto kind, auto variant) {
  const auto *row = std::ranges::find_if(
      rows, [&](const auto &each) { return each.kind == kind && each.variant == variant; });
  LTN_ASSERT(row != rows.end());
  return row->shape;
}

bool setKindFrom(const auto &rows, std::string_view name, auto &kind, auto &variant) {
  const auto *row = std::ranges::find(rows, name, [](const auto &each) { return each.shape.name; });
  if (row == rows.end())
    return false;
  kind = row->kind;
  variant = row->variant;
  return true;
}

} // namespace

bool Step::yieldsPair() const {
  return body && !body->nodes.empty() && body->nodes.back().calls(op::pair) &&
         body->yields == body->nodes.back().results;
}

const PartShape &shapeOf(const Source &source) {
  return shapeIn(sources, source.kind, source.readsInput);
}
const PartShape &shapeOf(const Step &step) { return shapeIn(steps, step.kind, step.regrouping); }
const PartShape &shapeOf(const Sink &sink) { return shapeIn(sinks, sink.kind, sink.reduction); }

bool setKind(Source &source, std::string_view name) {
  return setKindFrom(sources, name, source.kind, source.readsInput);
}
bool setKind(Step &step, std::string_view name) {
  return setKindFrom(steps, name, step.kind, step.regrouping);
}
bool setKind(Sink &sink, std::string_view name) {
  return setKindFrom(sinks, name, sink.kind, sink.reduction);
}

} // namespace ltn::ir
