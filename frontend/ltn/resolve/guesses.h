// In `Rå+v`, the type of `å` is needed to resolve the body, yet depends on what the body gives. So
// it is guessed, and the program is resolved again until every guess holds.
#pragma once

#include "frontend/ir/type.h"
#include "frontend/ltn/syntax/tree.h"

#include <map>

namespace ltn::listen::resolve {

/// The type of something that is read before all that is written to it has been seen.
class Guess {
public:
  ir::Type type() const { return type_; }
  /// Admits `more` before the guess is first used in this round, which costs no further round.
  void startWith(ir::Type more) { type_ = type_ | more; }
  /// Notes that `written` must fit too.
  void admit(ir::Type written) { written_ = written_ | written; }

  /// Returns whether the guess was too narrow. One that keeps growing goes straight to `any`.
  bool widen(ir::Type any);

private:
  ir::Type type_;
  ir::Type written_;
  int widenings_ = 0;
};

/// All guesses about one version. They are widened together and the whole program is resolved
/// again; doing so loop by loop would take time exponential in how deep loops nest.
class Guesses {
public:
  Guesses(ir::NumberModel model, bool storageIsInUse);

  Guess &ofStack() { return stack_; }
  Guess &ofMap() { return map_; }
  /// The accumulator of `R` or `K`, or the element of `J`.
  Guess &of(const syntax::Context &context);

  /// Returns false if all guesses held.
  bool startNextRound();

private:
  bool hasGivenUp() const;

  ir::Type any_;
  Guess stack_;
  Guess map_;
  std::map<const syntax::Context *, Guess> contexts_;
  int rounds_ = 0;
};

} // namespace ltn::listen::resolve
