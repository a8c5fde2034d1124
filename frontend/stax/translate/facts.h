// What a program does anywhere in it. Whatever it never does needs no code in the rest.
#pragma once

#include "runtime/stax/syntax/syntax.h"

namespace ltn::stax {

using rt::stax::Syntax;

struct Facts {
  /// Whether a block is ever more than a literal that is run where it is known.
  bool blocksEscape = false;
  /// Whether it matters which of the two stacks a value is on.
  bool tellsStacksApart = false;
  /// Whether it may run a computed string, which can do anything.
  bool interprets = false;
  bool usesX = false;
  bool usesY = false;
  bool usesCurrent = false;
  bool usesIndex = false;
  bool cancels = false;
  bool quotesItself = false;

  /// Those that the instructions alone show.
  static Facts mentionedIn(const Syntax &syntax);
  void noteMentionsIn(const Syntax &syntax, size_t firstSequence);
  static constexpr Facts all() { return {true, true, true, true, true, true, true, true, true}; }

  bool operator==(const Facts &) const = default;
};

} // namespace ltn::stax
