// Takes storage out of the runtime where its use is plain:
//
//   - A peek or pop that follows a push is the pushed value: `M:x(F>p)` needs no storage at all.
//   - A stack of which only the top is ever seen, and a map with only constant keys, are variables.
#include "frontend/ir/walk.h"
#include "frontend/ltn/library/primitives.h"
#include "frontend/ltn/passes/passes.h"
#include "runtime/value/value_index.h"

namespace ltn::listen {
namespace {

using namespace ir;

bool contains(const Block &block, const Primitive &primitive) {
  bool found = false;
  forEachNode(block, [&](const Node &node) { found = found || node.calls(primitive); });
  return found;
}

bool changesStack(const Node &node) {
  bool changes = false;
  forEachBlock(node, [&](const Block &block) {
    changes = changes || contains(block, op::push) || contains(block, op::pop);
  });
  return changes;
}

class Forwarder {
public:
  /// `inherited` is the top of the stack, if that is known and stays so throughout the block.
  void forward(Block &block, std::optional<ValueId> inherited) {
    std::vector<size_t> pushes; // Positions of the pushes that are known to be on top.
    std::vector<bool> isRemoved(block.nodes.size());
    for (size_t position = 0; position < block.nodes.size(); ++position) {
      Node &node = block.nodes[position];
      substitution_.applyToOperands(node);
      if (changesStack(node))
        pushes.clear();
      const std::optional<ValueId> top =
          pushes.empty() ? inherited : block.nodes[pushes.back()].operands[0];

      if (node.calls(op::push)) {
        substitution_.replace(node.result(), node.operands[0]);
        pushes.push_back(position);
      } else if (top && (node.calls(op::peek) || node.calls(op::pop))) {
        substitution_.replace(node.result(), *top);
        isRemoved[position] = true;
        if (node.calls(op::pop)) {
          isRemoved[pushes.back()] = true;
          pushes.pop_back();
        }
      }
      forEachBlock(node, [&](Block &inner) { forward(inner, top); });
    }
    substitution_.applyToYields(block);
    std::erase_if(block.nodes,
                  [&](const Node &node) { return isRemoved[&node - block.nodes.data()]; });
  }

private:
  Substitution substitution_;
};

/// Whether every push in `block` finds the stack empty.
bool neverStacksUp(const Block &block, bool isEmpty) {
  for (const Node &node : block.nodes) {
    bool holds = !node.calls(op::push) || isEmpty;
    forEachBlock(node, [&](const Block &inner) { holds = holds && neverStacksUp(inner, false); });
    if (!holds)
      return false;
    if (node.calls(op::push) || changesStack(node))
      isEmpty = false;
    isEmpty = isEmpty || node.calls(op::pop);
  }
  return true;
}

void removeUnreadPushes(Block &block) {
  std::erase_if(block.nodes, [](const Node &node) { return node.calls(op::push); });
  for (Node &node : block.nodes)
    forEachBlock(node, removeUnreadPushes);
}

/// Makes `node` read the cell, or exchange its value for `written`.
void useCell(Version &version, Node &node, size_t cell, std::vector<ValueId> written) {
  version.cells.resize(std::max(version.cells.size(), cell + 1), version.countType());
  for (const ValueId value : written)
    version.cells[cell] = version.cells[cell] | version[value].type;
  node.operation = Cell{cell};
  node.operands = std::move(written);
}

void keepStackInCell(Version &version) {
  const size_t cell = version.cells.size();
  std::vector<ValueId> displaced;
  forEachNode(version.body, [&](Node &node) {
    if (node.calls(op::peek)) {
      useCell(version, node, cell, {});
    } else if (node.calls(op::pop)) {
      useCell(version, node, cell, {version.addCount(0)});
    } else if (node.calls(op::push)) {
      useCell(version, node, cell, node.operands);
      displaced.push_back(node.result());
    }
  });
  // Forwarding left the result of a push unused. It is now the value that the push displaces.
  for (const ValueId value : displaced)
    version[value].type = version.cells[cell];
}

void keepMapInCells(Version &version) {
  const auto usesMap = [](const Node &node) {
    return node.calls(op::store) || node.calls(op::load);
  };
  bool keysAreConstant = true;
  forEachNode(version.body, [&](const Node &node) {
    keysAreConstant = keysAreConstant && (!usesMap(node) || version[node.operands.back()].constant);
  });

  const size_t firstCell = version.cells.size();
  rt::ValueIndex keys;
  forEachNode(version.body, [&](Node &node) {
    if (!keysAreConstant || !usesMap(node))
      return;
    const int64_t key =
        keys.insert(version[node.operands.back()].constant.value_or(rt::Owned())).number;
    useCell(version, node, firstCell + key, {node.operands.begin(), node.operands.end() - 1});
  });
}

} // namespace

void simplifyStorage(Version &version) {
  // The resolver makes no functions, loops or exits, and the reasoning here does not allow for
  // them.
  bool isPlain = version.functions.empty();
  forEachNode(version.body, [&](const Node &node) { isPlain = isPlain && !node.isLabelled(); });
  if (!isPlain)
    return;
  Forwarder().forward(version.body, std::nullopt);
  const bool pops = contains(version.body, op::pop);
  if (!pops && !contains(version.body, op::peek))
    removeUnreadPushes(version.body);
  else if (!pops || neverStacksUp(version.body, true))
    keepStackInCell(version);
  keepMapInCells(version);
}

} // namespace ltn::listen
