// The forms that an accumulator takes when its operation is known; see frontend/ir/folds.h. Each
// takes elements that may not be live, without a branch, so that the loop can be vectorised.
#pragma once

#include "codegen/lower/receiver.h"
#include "frontend/ir/folds.h"

namespace ltn::lower {

class Accumulator {
public:
  virtual ~Accumulator() = default;

  /// Takes in the term, if the element is live.
  virtual void add(const Element &term) = 0;
  virtual Lowered result() = 0;
  /// For a sum of integers that watches it: the sum of their sizes.
  virtual llvm::Value *magnitude() { return nullptr; }
};

using AccumulatorPointer = std::unique_ptr<Accumulator>;

/// A sum or a product of doubles, from the left.
AccumulatorPointer makeRunningTotal(Code &code, LoopState &state, bool multiplies);
/// A sum of integers in `terms`. If it `watchesMagnitude`, it is not known that every partial sum
/// is exact as a double.
AccumulatorPointer makeIntegerSum(Code &code, LoopState &state, ir::Range terms,
                                  bool watchesMagnitude);
/// A sum or a product where Numbers are exact, whose result has `type`.
AccumulatorPointer makeExactTotal(Code &code, LoopState &state,
                                  const ir::Accumulation &accumulation, ir::Type type);
/// A maximum or a minimum of doubles or of integers, whose result has `type`.
AccumulatorPointer makeExtreme(Code &code, LoopState &state, const ir::Accumulation &accumulation,
                               ir::Type type);

} // namespace ltn::lower
