// What running a piece of IR may do besides giving its results. Effects follow from the types and
// ranges of operands, so they are worked out when asked for and never go stale.
#pragma once

#include "frontend/ir/ir.h"

namespace ltn::ir {

Effects effectsOf(const Version &version, const Node &node);
Effects effectsOf(const Version &version, const Block &block);
Effects effectsOf(const Version &version, const Source &source);
Effects effectsOf(const Version &version, const Step &step);
Effects effectsOf(const Version &version, const Pipeline &pipeline);

/// Gives each function the effects of its body. Whoever adds functions calls this once all are
/// built.
void summariseFunctions(Version &version);

/// Whether it takes only a few instructions, however large its operands are.
bool isCheap(const Version &version, const Node &node);
bool isCheap(const Version &version, const Block &block);

} // namespace ltn::ir
