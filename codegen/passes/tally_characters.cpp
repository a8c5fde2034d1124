// Counting the characters of all elements needs no element for each character. The runtime has
// reducers that take the Texts whole:
//
//     … | flatmap (characters TEXT | emit) | tally      ─▶      … | map TEXT | tally-characters
#include "codegen/passes/passes.h"
#include "frontend/ir/walk.h"

namespace ltn::passes {

using namespace ir;

void tallyCharacters(Version &version) {
  forEachNodeOfVersion(version, [&](Node &node) {
    using enum rt::Reduction;
    if (!node.endsIn(SinkKind::Reduce))
      return;
    auto &[source, steps, sink, schedule] = std::get<Pipeline>(node.operation);
    // In an inner loop there are too few characters to pay for the table.
    if ((sink.reduction != Tally && sink.reduction != Distinct) || !source.readsInput ||
        steps.empty() || steps.back().kind != StepKind::FlatMap)
      return;
    Block &body = steps.back().body.value();
    if (body.nodes.empty() || !body.nodes.back().emits())
      return;
    const auto &parts = std::get<Pipeline>(body.nodes.back().operation);
    if (parts.source.kind != SourceKind::Characters || !parts.steps.empty())
      return;

    version.remark(sink.origin, "counts bytes: no character becomes an element");
    sink.reduction = sink.reduction == Tally ? TallyCharacters : DistinctCharacters;
    body.yields = {parts.source.subject()};
    body.nodes.pop_back();
    steps.back().kind = StepKind::Map;
    if (body.nodes.empty() && body.yields[0] == body.element())
      steps.pop_back();
  });
}

} // namespace ltn::passes
