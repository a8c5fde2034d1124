// Some passes go forward through a block, and put other nodes in the place of some of its calls.
#pragma once

#include "frontend/ir/builder.h"
#include "frontend/ir/walk.h"

namespace ltn::passes {

/// Appends `nodes` to the builder's block. Each is first shown to `enter`, for the sake of its
/// blocks. For a call, `replace` may append others and give what stands for its result; the call
/// then goes, with that remark.
void appendReplacingCalls(ir::Builder &builder, std::vector<ir::Node> nodes,
                          ir::Substitution &replaced, const char *remark, const auto &enter,
                          const auto &replace) {
  for (ir::Node &node : nodes) {
    replaced.applyToOperands(node);
    enter(node);
    builder.setOrigin(node.origin);
    if (const std::optional<ir::ValueId> result =
            node.as<ir::Call>() != nullptr ? replace(node) : std::nullopt) {
      replaced.replace(node.result(), *result);
      builder.version().remark(node.origin, remark);
    } else {
      builder.block().nodes.push_back(std::move(node));
    }
  }
  replaced.applyToYields(builder.block());
}

} // namespace ltn::passes
