// Runs Stax by applying the language's rules to its tokens, as plainly as can be. It is the
// evaluator, and so the oracle for the compiler, with which it shares only the overloads. An
// executable links it only if its program may run a computed string as code.
#pragma once

#include "runtime/stax/interpreter/catcher.h"
#include "runtime/stax/machine.h"
#include "runtime/stax/selection.h"
#include "runtime/stax/syntax/syntax.h"

namespace ltn::rt::stax {

class Interpreter {
public:
  struct LoopVariables {
    /// None for all of the input.
    Owned current = {};
    /// None unless `_` gives two values.
    Owned second = {};
    /// Nothing outside all loops.
    std::optional<int64_t> index = {};
    int64_t outer = 0;
  };

  /// What is running, or was when it failed.
  struct Place {
    const Token *token = nullptr;
    const Overload *overload = nullptr;
  };

  explicit Interpreter(Syntax &syntax) : syntax_(syntax) {}

  /// The main sequence, and then any blocks that it leaves on top.
  void runProgram();
  /// For compiled code: runs a string or a block, and says whether it cancelled.
  bool runValue(Value code, size_t callDepth, Catcher catcher);

  LoopVariables variables;
  Place place;
  /// Within the program's own text, though `place` may be in a string that it runs.
  const Token *ownToken = nullptr;
  /// If set, it is told of each overload that is chosen, and of each token once that is done.
  std::function<void(const Place &, bool isDone)> observer;

private:
  /// How a token or a sequence ends. Only a token can give `Ended`, which ends its sequence.
  enum class Flow : uint8_t { Done, Ended, Cancelled };

  /// A sequence from some token on.
  struct Body {
    size_t sequence;
    size_t start = 0;
  };

  class Loop;

  static Body bodyOf(Value block) { return {numberOfBlock(block)}; }

  // interpreter.cpp
  Flow run(Body body);
  /// Says whether it cancelled.
  bool runUnder(Catcher catcher, Body body);
  /// For a transparent construct. `Cancelled` only if that goes on to a construct further out.
  Flow runThrough(Body body);
  Flow step(const Token &token, Body running, Body rest);
  Flow control(Op op, Operands &operands, Body running, Body rest);
  void pushString(const Token &token);
  void runChosen(Value value);

  // loops.cpp
  Flow loop(Op op, Operands &operands, Body rest);
  /// Runs the body of a catcher on an element, and gives its result unless it cancelled.
  std::optional<Owned> resultFor(Loop &loop, Value element, Body body);
  void mapOrFilter(Held source, Body body, bool filters, bool prints);
  void forEach(Held source, Body body);
  void reduce(Held source, Body body, bool prints);
  void crossMap(Count outer, Count inner, Body body, bool prints);
  /// How many elements, from the start or from the end, have a result with that truth.
  Owned countWhile(Seq sequence, Body body, bool fromEnd, bool wanted);
  Owned keyedBy(Arr list, Body body);
  void cutBetween(Arr list, Body body);
  void repeatWhile(Body body, bool tests);
  Flow repeat(Int count, Body body, Catcher catcher, bool setsCurrent);
  Flow resultsFor(Arr list, Body body, const std::function<void(Owned)> &take);
  Flow scan(Arr list, Body body);
  Flow findBy(Seq sequence, Body body);
  Flow replaceMatches(Str text, Str pattern, Body body);
  Flow modify(Count last, Body body);

  // generators.cpp
  struct Generator;
  Flow generate(const Token &token, Body running, Body rest);
  /// Says whether a cancel stopped it.
  bool runRounds(Generator &generator);

  Syntax &syntax_;
  Machine &machine_ = machine();
  Catcher catcher_ = Catcher::None;
  size_t callDepth_ = 0;
};

/// Gives a loop its own variables for as long as it lasts.
class Interpreter::Loop {
public:
  explicit Loop(Interpreter &owner) : now_(owner.variables), before_(now_) {
    now_.outer = now_.index.value_or(0);
  }
  Loop(const Loop &) = delete;
  Loop &operator=(const Loop &) = delete;
  ~Loop() { now_ = before_; }

  void startTurn() { now_.index = turns_++; }
  void startTurn(Value current, Value second = {}) {
    startTurn();
    setCurrent(current, second);
  }
  void setCurrent(Value current, Value second = {}) {
    now_.current = current;
    now_.second = second;
  }

private:
  LoopVariables &now_;
  LoopVariables before_;
  int64_t turns_ = 0;
};

} // namespace ltn::rt::stax
