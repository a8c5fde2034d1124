// Finds the iterations whose first repeat can be noticed without a set; see runtime/value/orbit.h.
// They start from one Number, and have a body that depends on nothing but the last. It must also be
// cheap, since it then runs a few more times than the program asks for.
#include "codegen/passes/passes.h"
#include "frontend/ir/effects.h"
#include "frontend/ir/walk.h"

namespace ltn::passes {
namespace {

using namespace ir;

bool iteratesAFunction(const Version &version, const Source &source) {
  if (source.kind != SourceKind::Iterate || !source.body)
    return false;
  const Block &body = *source.body;
  const bool stopsAtRepeat = version[source.operands[1]].type.is(Kind::None);
  return stopsAtRepeat && source.output.is(Kind::Number) && isCheap(body) &&
         !effectsOf(version, body).touchesStorage() && !uses(body, body.parameters[1]) &&
         !uses(body, body.parameters[2]);
}

} // namespace

void findOrbits(Version &version, Remarks &remarks) {
  ValueMap<std::optional<ValueId>> onlyElement;
  forEachNode(version.body, [&](Node &node) {
    if (node.calls(Primitive::Wrap))
      onlyElement[node.results[0]] = node.operands[0];
    auto *pipeline = node.as<Pipeline>();
    if (pipeline == nullptr || !iteratesAFunction(version, pipeline->source))
      return;
    Source &source = pipeline->source;
    if (const std::optional<ValueId> seed = onlyElement[source.operands[0]]) {
      source.kind = SourceKind::Orbit;
      source.operands = {*seed};
      remarks.push_back({source.origin.span, "orbit: the first repeat is found without hashing"});
    }
  });
}

} // namespace ltn::passes
