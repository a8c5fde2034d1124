#include "frontend/ltn/resolve/guesses.h"

namespace ltn::listen::resolve {
namespace {

constexpr int mostWidenings = 3;
/// A chain of guesses that each feed the next could otherwise take a round for every link.
constexpr int mostRounds = 8;

} // namespace

bool Guess::widen(ir::Type any) {
  if (written_.within(type_))
    return false;
  type_ = ++widenings_ > mostWidenings ? any : type_ | written_;
  return true;
}

Guesses::Guesses(ir::NumberModel model, bool storageIsInUse) : any_(ir::Type::any(model)) {
  // What has not been stored reads as 0.
  for (Guess *guess : {&stack_, &map_})
    guess->startWith(storageIsInUse ? any_ : ir::Type::ofCounts(model));
}

bool Guesses::hasGivenUp() const { return rounds_ >= mostRounds; }

Guess &Guesses::of(const syntax::Context &context) {
  Guess &guess = contexts_[&context];
  if (hasGivenUp())
    guess.startWith(any_);
  return guess;
}

bool Guesses::startNextRound() {
  bool isNeeded = stack_.widen(any_);
  isNeeded = map_.widen(any_) || isNeeded;
  for (auto &[context, guess] : contexts_)
    isNeeded = guess.widen(any_) || isNeeded;
  ++rounds_;
  if (hasGivenUp()) {
    stack_.startWith(any_);
    map_.startWith(any_);
  }
  return isNeeded;
}

} // namespace ltn::listen::resolve
