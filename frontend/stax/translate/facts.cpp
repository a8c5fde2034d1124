#include "frontend/stax/translate/facts.h"

namespace ltn::stax {

Facts Facts::mentionedIn(const Syntax &syntax) {
  Facts facts;
  facts.noteMentionsIn(syntax, Syntax::mainSequence);
  return facts;
}

void Facts::noteMentionsIn(const Syntax &syntax, size_t firstSequence) {
  for (size_t sequence = firstSequence; sequence < syntax.size(); ++sequence) {
    for (const rt::stax::Token &token : syntax[sequence].tokens) {
      const auto isOneOf = [&](std::initializer_list<std::string_view> instructions) {
        return token.instruction != nullptr &&
               std::ranges::count(instructions, token.instruction->characters) > 0;
      };
      tellsStacksApart |= isOneOf({",", ";", "~", "|d", "|D"});
      usesX |= isOneOf({"x", "X", "|x", "|X"});
      usesY |= isOneOf({"y", "Y", "|y", "|Y"});
      usesCurrent |= isOneOf({"_"});
      usesIndex |= isOneOf({"i", "|i", "|;"});
      cancels |= isOneOf({"C", "|c"});
      quotesItself |= isOneOf({"|?"});
    }
  }
}

} // namespace ltn::stax
