// A value that a loop carries from turn to turn. Where a pass has added an integer body, each turn
// tries that first, and falls back on the general one for good once it fails.
#pragma once

#include "codegen/lower/receiver.h"

namespace ltn::lower {

/// `number` as an `i64` if it is whole, and otherwise one that lies outside any guess.
llvm::Value *integerIfWhole(Code &code, const Lowered &number);

/// Runs the integer body of `part` and gives its value as an `i64`, or else goes to `failed`.
llvm::Value *tryIntegerBody(Lowering &lowering, const ir::Part &part, size_t carriedParameter,
                            const BodyArguments &arguments, llvm::BasicBlock *failed);

/// The value that a body both takes and gives: an accumulator, or the last element of an iteration.
/// If the part has an integer body, the value is also kept as an integer for as long as that
/// serves.
class Recurrence {
public:
  template <typename SomePart>
  Recurrence(Lowering &lowering, LoopState &state, const SomePart &part, const llvm::Twine &name)
      : Recurrence(lowering, state, part, SomePart::carriedParameter, name) {}

  Lowered get(bool isOwned = false) const { return value_.get(code_, isOwned); }
  void replace(const Lowered &value);

  /// Replaces the value by the body's. `other` is for the parameter that is neither the index nor
  /// the value itself.
  void advance(llvm::Value *index, const Lowered &other);

private:
  Recurrence(Lowering &lowering, LoopState &state, const ir::Part &part, size_t carriedParameter,
             const llvm::Twine &name);

  Lowering &lowering_;
  Code &code_;
  const ir::Part &part_;
  size_t carriedParameter_;
  TypedVariable value_;
  /// Null without an integer body. Holds the value, or else an integer outside any guess.
  const Variable *integer_ = nullptr;
};

} // namespace ltn::lower
