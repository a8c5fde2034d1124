// Traversals of the IR. Each works on const and on mutable IR alike.
#pragma once

#include "frontend/ir/ir.h"

namespace ltn::ir {

/// Combines lambdas into one visitor for `std::visit`.
template <typename... Cases> struct Overloaded : Cases... {
  using Cases::operator()...;
};

/// The source, each step, and the sink.
void forEachPart(auto &pipeline, const auto &visit) {
  visit(pipeline.source);
  for (auto &step : pipeline.steps)
    visit(step);
  visit(pipeline.sink);
}

/// The blocks that are inside no node: the body of each function, and the version's own.
void forEachRoot(auto &version, const auto &visit) {
  for (auto &function : version.functions)
    visit(function.body);
  visit(version.body);
}

/// The blocks directly inside a node.
void forEachBlock(auto &node, const auto &visit) {
  if (auto *branch = node.template as<Switch>()) {
    for (auto &arm : branch->arms)
      visit(arm);
  } else if (auto *guard = node.template as<Guard>()) {
    visit(guard->block);
  } else if (auto *choice = node.template as<If>()) {
    for (auto &arm : choice->arms)
      visit(arm);
  } else if (auto *scope = node.template as<Scope>()) {
    visit(scope->block);
  } else if (auto *loop = node.template as<Loop>()) {
    visit(loop->block);
  } else if (auto *pipeline = node.template as<Pipeline>()) {
    forEachPart(*pipeline, [&](auto &part) {
      if (part.body)
        visit(*part.body);
      if (part.integerBody)
        visit(*part.integerBody);
      if (part.update)
        visit(*part.update);
    });
  }
}

/// A node's own operands, without those used in its blocks.
void forEachOperand(auto &node, const auto &visit) {
  for (auto &operand : node.operands)
    visit(operand);
  if (auto *pipeline = node.template as<Pipeline>()) {
    forEachPart(*pipeline, [&](auto &part) {
      for (auto &operand : part.operands)
        visit(operand);
    });
  }
}

/// Every node of a block, at any depth, each before those inside it.
template <typename SomeBlock, typename Visit>
void forEachNode(SomeBlock &block, const Visit &visit) {
  for (auto &node : block.nodes) {
    visit(node);
    forEachBlock(node, [&](auto &inner) { forEachNode(inner, visit); });
  }
}

void forEachNodeOfVersion(auto &version, const auto &visit) {
  forEachRoot(version, [&](auto &root) { forEachNode(root, visit); });
}

template <typename Visit>
void forEachBlockInLoops(Block &block, bool isInLoop, const Visit &visit) {
  for (Node &node : block.nodes)
    forEachBlock(
        node, [&](Block &inner) { forEachBlockInLoops(inner, isInLoop || node.repeats(), visit); });
  if (isInLoop)
    visit(block);
}

/// Every block that lies in some loop, each after those inside it.
void forEachBlockInLoops(Version &version, const auto &visit) {
  forEachRoot(version, [&](Block &root) { forEachBlockInLoops(root, /*isInLoop=*/false, visit); });
}

template <typename SomeBlock, typename Visit>
void forEachUseInBlock(SomeBlock &block, const Visit &visit);

/// Every use of a value in a node, at any depth.
template <typename SomeNode, typename Visit> void forEachUse(SomeNode &node, const Visit &visit) {
  forEachOperand(node, visit);
  forEachBlock(node, [&](auto &block) { forEachUseInBlock(block, visit); });
}

template <typename SomeBlock, typename Visit>
void forEachUseInBlock(SomeBlock &block, const Visit &visit) {
  for (auto &node : block.nodes)
    forEachUse(node, visit);
  for (auto &yielded : block.yields)
    visit(yielded);
}

/// Every value that a block defines, at any depth.
template <typename Visit> void forEachDefinition(const Block &block, const Visit &visit) {
  for (const ValueId parameter : block.parameters)
    visit(parameter);
  for (const Node &node : block.nodes) {
    for (const ValueId result : node.results)
      visit(result);
    forEachBlock(node, [&](const Block &inner) { forEachDefinition(inner, visit); });
  }
}

inline bool uses(const Block &block, ValueId value) {
  bool found = false;
  forEachUseInBlock(block, [&](ValueId used) { found = found || used == value; });
  return found;
}

/// Something for each value of a version, also for those added later.
template <typename T> class ValueMap {
public:
  typename std::vector<T>::reference operator[](ValueId id) {
    const auto index = static_cast<size_t>(id);
    if (index >= entries_.size())
      entries_.resize(index + 1);
    return entries_[index];
  }

private:
  std::vector<T> entries_;
};

/// Replaces values by others, as a pass moves forward through the IR.
class Substitution {
public:
  void replace(ValueId old, ValueId replacement) { replacements_[old] = replacement; }

  void apply(ValueId &use) {
    while (const std::optional<ValueId> replacement = replacements_[use])
      use = *replacement;
  }
  void applyToOperands(Node &node) {
    forEachOperand(node, [this](ValueId &use) { apply(use); });
  }
  void applyToYields(Block &block) {
    for (ValueId &yielded : block.yields)
      apply(yielded);
  }

private:
  ValueMap<std::optional<ValueId>> replacements_;
};

} // namespace ltn::ir
