// The receiver for a fold. Its accumulators are variables of the loop, and its body is inlined, or
// else replaced by accumulators that know their operation.
#pragma once

#include "codegen/lower/accumulators.h"

namespace ltn::lower {

class FoldReceiver : public Receiver {
public:
  /// The last values of the accumulators, each owned.
  virtual std::vector<Lowered> results() = 0;
  /// For `Sums::OnTrial`: the sum of the sizes of that accumulator's terms.
  virtual llvm::Value *magnitude(size_t /*which*/) { return nullptr; }
};

enum class Sums : uint8_t {
  /// In integers only where ranges prove that to be right.
  Proven,
  /// All in integers, which is right only if their magnitudes turn out to be small.
  OnTrial,
};

std::unique_ptr<FoldReceiver> makeFold(Lowering &lowering, LoopState &state, const ir::Node &node,
                                       Sums sums = Sums::Proven);

} // namespace ltn::lower
