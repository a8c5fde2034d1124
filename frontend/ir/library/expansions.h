// List functions restated as parts of pipelines, so that fusion has only pipelines to join.
#pragma once

#include "frontend/ir/builder.h"

namespace ltn::passes {

enum class Role : uint8_t {
  /// It cannot be part of a loop, or not with these operands.
  None,
  /// It can be the source of a loop.
  Producer,
  /// It can be steps that take the elements of its first operand.
  Transformer,
  /// A transformer whose result can be far longer than its operand. If that result is wanted whole,
  /// the function itself is better: it knows at once whether it fits in memory.
  Multiplier,
  /// It can be the sink of a loop over its first operand.
  Consumer,
};

Role roleOf(const ir::Version &version, const ir::Node &node);

/// Emits the check that a multiplier makes of its result's length. It needs the first operand
/// whole.
void checkMultipliedLength(ir::Builder &builder, const ir::Node &call);

// Each of these first emits any checks that the function would have made.

ir::Pipeline expandProducer(ir::Builder &builder, const ir::Node &call);
/// Adds steps to `pipeline`, which yields the call's first operand.
void expandTransformer(ir::Builder &builder, const ir::Node &call, ir::Pipeline &pipeline);
/// Gives `pipeline`, which yields the call's first operand, its sink.
void expandConsumer(ir::Builder &builder, const ir::Node &call, ir::Pipeline &pipeline);

} // namespace ltn::passes
