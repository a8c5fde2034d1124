// Finds the iterations whose first repeat can be noticed without a set; see runtime/value/orbit.h.
// They start from one Number, and have a body that depends on nothing but the last. It must also be
// cheap, since it then runs a few more times than the program asks for.
#include "codegen/passes/passes.h"
#include "frontend/ir/effects.h"
#include "frontend/ir/library/primitives.h"
#include "frontend/ir/walk.h"

#include <set>

namespace ltn::passes {
namespace {

using namespace ir;

bool iteratesAFunction(const Version &version, const Source &source) {
  if (source.kind != SourceKind::Iterate || !source.body)
    return false;
  const Block &body = *source.body;
  const bool stopsAtRepeat = version[source.finalLength()].type.is(Kind::None);
  return stopsAtRepeat && source.output.isNumber() && isCheap(version, body) &&
         !effectsOf(version, body).hasState() && !uses(body, body.index()) &&
         !uses(body, body.listSoFar());
}

class OrbitFinder {
public:
  explicit OrbitFinder(Version &version) : version_(version) {}

  void findIn(Block &block) {
    for (Node &node : block.nodes) {
      forEachBlock(node, [&](Block &inner) { findIn(inner); });
      if (node.calls(op::wrap))
        onlyElement_[node.result()] = node.operands[0];
      else if (const auto *guard = node.as<Guard>())
        followHoistedLists(node, guard->block);
      else if (auto *pipeline = node.as<Pipeline>())
        replaceIteration(pipeline->source);
    }
  }

private:
  void followHoistedLists(const Node &guard, const Block &block) {
    std::set<ValueId> hidden;
    forEachDefinition(block, [&](ValueId value) { hidden.insert(value); });
    for (size_t which = 0; which < block.yields.size(); ++which) {
      const std::optional<ValueId> element = onlyElement_[block.yields[which]];
      if (element && !hidden.contains(*element))
        onlyElement_[guard.results[which]] = element;
    }
  }

  void replaceIteration(Source &source) {
    const std::optional<ValueId> seed = onlyElement_[source.subject()];
    if (!seed || !iteratesAFunction(version_, source))
      return;
    source.kind = SourceKind::Orbit;
    source.operands = {*seed};
    version_.remark(source.origin, "orbit: the first repeat is found without hashing");
  }

  Version &version_;
  /// Of each List that is known to have just one.
  ValueMap<std::optional<ValueId>> onlyElement_;
};

} // namespace

void findOrbits(Version &version) {
  forEachRoot(version, [&](Block &root) { OrbitFinder(version).findIn(root); });
}

} // namespace ltn::passes
