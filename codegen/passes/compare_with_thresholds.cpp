// Comparing each integer of a loop with an exact Fraction, such as their mean, would call GMP each
// time. But an integer is greater than 7/3 just if it is greater than 2.5. So such a bound is
// turned into a double once, before the loop, and the comparison becomes one instruction.
#include "codegen/passes/passes.h"
#include "frontend/ir/builder.h"
#include "frontend/ir/walk.h"

#include <set>

namespace ltn::passes {
namespace {

using namespace ir;

bool compares(const Node &node) {
  return node.as<Call>() != nullptr && node.primitive().instruction >= Instruction::Less &&
         node.primitive().instruction <= Instruction::Unequal;
}

/// `builder` appends just before `loop`.
void replaceBounds(Builder &builder, Node &loop) {
  Version &version = builder.version();
  std::set<ValueId> varying;
  forEachBlock(loop, [&](const Block &body) {
    forEachDefinition(body, [&](ValueId value) { varying.insert(value); });
  });
  const auto replace = [&](ValueId integer, ValueId &bound) {
    const ValueInfo info = version[bound];
    const MaybeRange range = version[integer].range;
    if (!version[integer].type.is(Kind::Integer) || !range ||
        range->magnitude() > rt::maxExactInteger / 4 || !info.type.isNumber() ||
        info.type.is(Kind::Float) || info.range || varying.contains(bound))
      return;
    bound = builder.call(op::threshold, {bound});
  };
  forEachBlock(loop, [&](Block &body) {
    forEachNode(body, [&](Node &node) {
      if (!compares(node))
        return;
      replace(node.operands[0], node.operands[1]);
      replace(node.operands[1], node.operands[0]);
    });
  });
}

void replaceBoundsIn(Version &version, Block &block) {
  Builder builder(version, block);
  for (Node &node : std::exchange(block.nodes, {})) {
    builder.setOrigin({.span = node.origin.span});
    if (node.repeats())
      replaceBounds(builder, node);
    forEachBlock(node, [&](Block &inner) { replaceBoundsIn(version, inner); });
    block.nodes.push_back(std::move(node));
  }
}

} // namespace

void compareWithThresholds(Version &version) {
  if (version.isExact())
    forEachRoot(version, [&](Block &root) { replaceBoundsIn(version, root); });
}

} // namespace ltn::passes
