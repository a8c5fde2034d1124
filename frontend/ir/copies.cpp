#include "frontend/ir/copies.h"

#include "frontend/ir/walk.h"

namespace ltn::ir {

size_t sizeOf(const Block &block) {
  size_t size = 0;
  forEachNode(block, [&](const Node &) { ++size; });
  return size;
}

Block copyWithNewValues(Version &version, const Block &block) {
  Block copy = block;
  Substitution twins;
  const auto renew = [&](std::vector<ValueId> &values) {
    for (ValueId &value : values) {
      const ValueInfo info = version[value];
      version.values.push_back(info);
      twins.replace(value, static_cast<ValueId>(version.values.size() - 1));
      twins.apply(value);
    }
  };
  renew(copy.parameters);
  forEachNode(copy, [&](Node &node) {
    renew(node.results);
    forEachBlock(node, [&](Block &inner) { renew(inner.parameters); });
  });
  forEachUseInBlock(copy, [&](ValueId &use) { twins.apply(use); });
  return copy;
}

void bindParameters(Block &block, std::span<const ValueId> arguments) {
  Substitution bound;
  for (size_t index = 0; index < arguments.size(); ++index)
    bound.replace(block.parameters[index], arguments[index]);
  forEachUseInBlock(block, [&](ValueId &use) { bound.apply(use); });
  block.parameters.clear();
}

} // namespace ltn::ir
