#include "codegen/lower/array_accumulators.h"

#include "frontend/ir/library/primitives.h"
#include "frontend/ir/walk.h"

#include <llvm/ADT/STLExtras.h>

namespace ltn::lower {
namespace {

/// Whether all that `node` does with `list` is to look at its elements where they lie.
bool onlyLooksAt(const ir::Node &node, ir::ValueId list) {
  int others = 0;
  const auto discount = [&](const ir::Node &each) {
    const auto *pipeline = each.as<ir::Pipeline>();
    if (pipeline != nullptr && pipeline->source.kind == ir::SourceKind::Elements)
      others -= int{pipeline->source.subject() == list && !pipeline->schedule};
    else if (each.as<ir::Call>() != nullptr && each.primitive().readsInPlace())
      others -= int{each.operands[0] == list};
  };
  ir::forEachUse(node, [&](ir::ValueId used) { others += int{used == list}; });
  discount(node);
  ir::forEachBlock(node, [&](const ir::Block &inner) { ir::forEachNode(inner, discount); });
  return others == 0;
}

} // namespace

bool isUpdatedAsArray(const ir::Version &version, const ir::Block &body, size_t which) {
  std::vector chain = {body.accumulator(which)};
  if (version.isExact() || body.diverges() ||
      version[chain[0]].type != ir::Type::listOf(ir::Kind::Float))
    return false;
  for (const ir::Node &node : body.nodes) {
    bool usesOld = false;
    ir::forEachUse(node, [&](ir::ValueId used) {
      usesOld = usesOld || llvm::is_contained(llvm::drop_end(chain), used);
    });
    const bool updates = node.calls(ir::op::set) && node.operands[0] == chain.back() &&
                         version[node.operands[2]].type.is(ir::Kind::Float);
    if (usesOld || (!updates && !onlyLooksAt(node, chain.back())))
      return false;
    if (updates)
      chain.push_back(node.result());
  }
  return chain.size() > 1 && body.yields[which] == chain.back() &&
         llvm::count_if(body.yields, [&](ir::ValueId yielded) {
           return llvm::is_contained(chain, yielded);
         }) == 1;
}

} // namespace ltn::lower
