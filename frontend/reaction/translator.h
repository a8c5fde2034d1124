// Translates the code of one IR function. Names and literal Code are inlined, and a tail call to
// one that is being inlined becomes a loop. A name that calls only itself, with a fixed effect on
// the stack, becomes a function of those values. Any other call goes to a function that works on
// the run-time stack.
#pragma once

#include "frontend/reaction/library.h"
#include "frontend/reaction/syntax.h"
#include "frontend/stack/path.h"

namespace ltn::reaction {

using ir::Kind;
using ir::Type;
using ir::ValueId;

/// What the translators of all functions share.
struct Translation {
  const std::vector<Sequence> &sequences;
  ir::Version version = {.numbers = ir::NumberModel::Exact};
  /// The function that works on the run-time stack, for each sequence that has one. No sequence
  /// stands for the one that runs any Code.
  std::map<std::optional<size_t>, size_t> numbers = {};
  std::vector<std::optional<size_t>> waiting = {};
  std::map<size_t, ValueId> literals = {};
  /// How many more actions may be translated, before nothing more is inlined or tried twice.
  int64_t budget = 0;

  size_t functionFor(std::optional<size_t> sequence);
  ValueId literalFor(size_t sequence);
};

class Translator {
public:
  Translator(Translation &shared, ir::Block &block);

  // calls.cpp. Each is a whole body.
  void translateProgram();
  void translateFunction(size_t sequence);
  void translateRunner(ValueId code);

private:
  /// A sequence that is being inlined.
  struct Frame {
    size_t sequence;
    /// Whether nothing follows it in the frame around it.
    bool isTail;
    /// Where a tail call to it goes, if it has been made a loop.
    std::optional<stack::Label> again;
  };

  /// A quotient, or its product with its divisor.
  struct Division {
    ValueId dividend;
    ValueId divisor;
    bool isMultipliedBack;
  };

  struct Choice {
    ValueId condition;
    ValueId ifTrue;
    ValueId otherwise;
  };

  // calls.cpp
  void runSequence(size_t sequence, bool isTail);
  void inlineSequence(size_t sequence, bool isTail);
  void runActions(size_t sequence);
  void repeat(int64_t count, bool isTail, const std::function<void(bool isTail)> &code);
  void runCode(ValueId code, bool isTail);
  void invoke(std::optional<size_t> sequence, std::vector<ValueId> operands, bool isTail);
  void inLoop(const stack::Path::Code &code);

  // recursion.cpp
  struct Recursion;
  bool callInRegisters(size_t sequence, bool endsFunction);
  bool settle(Recursion &recursion);
  void emitCall(Recursion &recursion, bool endsFunction);
  void giveUp();

  // elements.cpp
  void perform(const Action &action, bool isTail);
  void translateAction(const Action &action, bool isTail);
  ValueId integer(int64_t value) { return shared_.version.addCount(value); }
  ValueId popAs(Kind kind);
  ValueId truthOf(ValueId value);
  ValueId withItem(ValueId list, ValueId item);
  void onRunTimeStack(Op op, ValueId count);
  void performOnFew(Op op, std::optional<size_t> count);
  ValueId combine(Op op, ValueId left, ValueId right);
  void combineLeaves(Op op);
  void takeFromEnd(bool isLast);
  void loopOverItems(Op op);

  Translation &shared_;
  stack::Path path_;
  std::vector<Frame> frames_;
  bool isFunction_ = false;
  /// Set in a function that takes its values in registers.
  Recursion *recursion_ = nullptr;
  int loopDepth_ = 0;
  /// What `I` chose between, so that `In` can branch instead of calling.
  std::map<ValueId, Choice> choices_;
  /// The language has no remainder but `a - a / b * b`. Seen as one, it has a small range.
  std::map<ValueId, Division> divisions_;
};

/// Whatever the stack may hold.
Type anyItem();

} // namespace ltn::reaction
