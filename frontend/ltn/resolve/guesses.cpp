#include "frontend/ltn/resolve/guesses.h"

namespace ltn::listen::resolve {
namespace {

constexpr int mostWidenings = 3;
/// A chain of guesses that each feed the next could otherwise take a round for every link.
constexpr int mostRounds = 8;

} // namespace

bool Guess::widen() {
  if (written_.within(type_))
    return false;
  type_ = ++widenings_ > mostWidenings ? ir::Type::any() : type_ | written_;
  return true;
}

Guesses::Guesses(bool storageIsInUse) {
  // What has not been stored reads as 0.
  for (Guess *guess : {&stack_, &map_})
    guess->startWith(storageIsInUse ? ir::Type::any() : ir::Kind::Float);
}

bool Guesses::hasGivenUp() const { return rounds_ >= mostRounds; }

Guess &Guesses::of(const syntax::Context &context) {
  Guess &guess = contexts_[&context];
  if (hasGivenUp())
    guess.startWith(ir::Type::any());
  return guess;
}

bool Guesses::startNextRound() {
  bool isNeeded = stack_.widen();
  isNeeded = map_.widen() || isNeeded;
  for (auto &[context, guess] : contexts_)
    isNeeded = guess.widen() || isNeeded;
  ++rounds_;
  if (hasGivenUp()) {
    stack_.startWith(ir::Type::any());
    map_.startWith(ir::Type::any());
  }
  return isNeeded;
}

} // namespace ltn::listen::resolve
