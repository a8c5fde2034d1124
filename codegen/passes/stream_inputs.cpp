// Lets outermost loops, and lengths, take an input as it is parsed. If nothing else uses the input,
// it is then never held as a List. Two such loops parse it twice, which costs less than holding it.
#include "codegen/passes/passes.h"
#include "frontend/ir/builder.h"
#include "frontend/ir/walk.h"

namespace ltn::passes {
namespace {

using namespace ir;

struct Streamer {
  Version &version;
  /// For the List of an input, the value that is its index.
  ValueMap<std::optional<ValueId>> indexOf = {};

  void stream(Block &block) {
    Builder builder(version, block);
    for (Node &node : std::exchange(block.nodes, {})) {
      if (auto *pipeline = node.as<Pipeline>()) {
        stream(pipeline->source);
      } else if (node.as<Input>() != nullptr) {
        indexOf[node.result()] = node.operands[0];
      } else if (const std::optional<ValueId> index =
                     node.operands.empty() ? std::nullopt : indexOf[node.operands[0]]) {
        builder.setOrigin(node.origin);
        if (const auto *guard = node.as<Guard>()) {
          node.operands[0] =
              builder.call(op::inputLengthUpTo, {*index, builder.count(guard->skipped + 1)});
        } else if (node.calls(op::length)) {
          node.operation = Call{&op::inputLength};
          node.operands[0] = *index;
        }
      }
      if (!node.repeats())
        forEachBlock(node, [&](Block &inner) { stream(inner); });
      block.nodes.push_back(std::move(node));
    }
  }

  void stream(Source &source) {
    const std::optional<ValueId> index = indexOf[source.subject()];
    if (index && (source.kind == SourceKind::Elements || source.kind == SourceKind::Windows)) {
      source.readsInput = true;
      source.operands[0] = *index;
    }
  }
};

} // namespace

void streamInputs(Version &version) { Streamer{version}.stream(version.body); }

} // namespace ltn::passes
