// A Stax program laid out for reading: its tokens, its tree, and a trace of a run.
#pragma once

#include "frontend/language.h"
#include "frontend/stax/translate/choices.h"
#include "runtime/stax/interpreter/interpreter.h"

namespace ltn::stax {

// An instruction that is not among `choices` is given all its names.
std::vector<Highlight> highlightsOf(const rt::stax::Syntax &syntax, const Choices &choices = {});
Listing treeOf(const rt::stax::Syntax &syntax, const Choices &choices);

/// The running machine's stacks on one line, the top last, with a bar above the input stack.
std::string showStacks();

/// Notes the overloads that each token has had, and the stacks after it first ran.
class Trace {
public:
  explicit Trace(const rt::stax::Syntax &syntax) : syntax_(syntax) {}

  void note(const rt::stax::Interpreter::Place &place, bool isDone);
  /// The tree, with those notes.
  Listing listing() const;

private:
  struct Notes {
    std::vector<const rt::stax::Overload *> overloads;
    std::optional<std::string> stacks;
  };

  const rt::stax::Syntax &syntax_;
  std::map<const rt::stax::Token *, Notes> notes_;
};

} // namespace ltn::stax
