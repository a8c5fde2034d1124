// Pairing a List with a later part of itself needs it twice, and so whole. Windows need it once:
//
//     %later = drop %list, 2                 %pairs = elements %list | windows 3, 1
//     %pairs = zip %list, %later      ─▶              | map (pair (item v, 0), (item v, 2)) |
//     collect
#include "codegen/passes/passes.h"
#include "frontend/ir/builder.h"
#include "frontend/ir/walk.h"

#include <map>

namespace ltn::passes {
namespace {

using namespace ir;

/// What is left of a List without its first few elements, if any.
struct Tail {
  ValueId list;
  int64_t dropped;
};

void appendAsWindows(Builder &builder, const Node &zip, Tail first, Tail second) {
  builder.setOrigin(zip.origin);
  Pipeline pipeline = builder.from(SourceKind::Elements, {first.list});
  Step &windows = builder.addStep(pipeline, StepKind::Regroup);
  windows.regrouping = rt::Regrouping::Windows;
  windows.operands = {builder.count(std::max(first.dropped, second.dropped) + 1), builder.count(1),
                      builder.constant(rt::Value::ofBool(false))};
  windows.output = builder.typeOf(first.list);
  builder.addStep(pipeline, StepKind::Map, [&](ValueId window, ValueId) {
    return builder.call(op::pair,
                        {builder.call(op::item, {window, builder.count(first.dropped)}),
                         builder.call(op::item, {window, builder.count(second.dropped)})});
  });
  builder.collect(std::move(pipeline));
  builder.block().nodes.back().results = zip.results;
  builder.version().remark(zip.origin, "windows: the List is paired with itself as it goes by");
}

void pairIn(Version &version, Block &block) {
  std::map<ValueId, Tail> tails;
  const auto tailOf = [&](ValueId list) {
    return tails.contains(list) ? tails.at(list) : Tail{list, 0};
  };
  // Each mention of an input is a value of its own.
  std::map<int64_t, ValueId> inputs;
  Builder builder(version, block);
  for (Node &node : std::exchange(block.nodes, {})) {
    forEachBlock(node, [&](Block &inner) { pairIn(version, inner); });
    if (const auto *input = node.as<Input>(); input != nullptr && input->index >= 0)
      tails.emplace(node.result(),
                    Tail{inputs.emplace(input->index, node.result()).first->second, 0});
    if (node.calls(op::drop) && tailOf(node.operands[0]).dropped == 0) {
      if (const double count = version.constantNumber(node.operands[1]).value_or(0);
          count >= 1 && count <= largestTuple - 1)
        tails.emplace(node.result(),
                      Tail{tailOf(node.operands[0]).list, static_cast<int64_t>(count)});
    }
    if (node.calls(op::zip) &&
        tailOf(node.operands[0]).dropped != tailOf(node.operands[1]).dropped &&
        tailOf(node.operands[0]).list == tailOf(node.operands[1]).list &&
        !version[node.operands[0]].type.element().isImpossible())
      appendAsWindows(builder, node, tailOf(node.operands[0]), tailOf(node.operands[1]));
    else
      block.nodes.push_back(std::move(node));
  }
}

} // namespace

void pairNeighbours(Version &version) {
  forEachRoot(version, [&](Block &root) { pairIn(version, root); });
}

} // namespace ltn::passes
