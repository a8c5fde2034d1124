// Translates the code of one IR function, on the abstract stack of frontend/stack/. Literal blocks
// and sections are inlined where they run; functions.h has what cannot be.
#pragma once

#include "frontend/stack/path.h"
#include "frontend/stax/library.h"
#include "frontend/stax/result_types.h"
#include "frontend/stax/translate/facts.h"
#include "runtime/stax/interpreter/catcher.h"

namespace ltn::stax {

using ir::ValueId;
using rt::stax::Catcher;
using rt::stax::Token;
using stack::Label;

class Functions;
struct Recursion;

/// The tokens of a sequence from `position` on.
struct Body {
  size_t sequence;
  size_t position = 0;
  /// Where the shorthand body starts that these are part of; 0 if they are in none.
  size_t start = 0;

  auto operator<=>(const Body &) const = default;
};

/// As in the evaluator, but that None also stands for an index outside all loops.
struct LoopVariables {
  ValueId current;
  ValueId second;
  ValueId index;
  ValueId outer;
};

class Translator {
public:
  Translator(Functions &functions, ir::Block &block);

  // sequences.cpp
  /// The stacks hold just values of these types, the top last. Ints are of the usual size.
  void assumeInput(std::span<const Type> values, Type x, bool linesAreNumerals);
  void runProgram(bool inputIsKnown);

private:
  friend class Functions;
  using Variable = stack::Path::Variable;
  using Operands = std::vector<ValueId>;
  using Overloads = std::vector<const Overload *>;

  /// What a construct runs: code that is known, or else a block that is a value.
  struct Callee {
    std::optional<Body> body = {};
    ValueId block = {};
    bool mayInline = true;
  };

  /// What the code that is being translated runs within.
  struct Context {
    LoopVariables variables;
    Catcher catcher = Catcher::None;
    /// Where a cancel goes.
    Label cancelled = {};
    size_t callDepth = 0;
    /// The sequence: the token after the present one, and its end.
    Body rest = {};
    Label end = {};
    /// Whether the rest is needed both as a shorthand body and as what comes next.
    bool isAmbiguous = false;
    int loopDepth = 0;
  };

  /// What a loop goes over.
  struct Sequence {
    ValueId whole;
    stack::Path::Source source;
    /// For a range that is known as one.
    std::optional<ValueId> first = {};
  };

  /// Runs `code`, and then puts the context back.
  void within(const stack::Path::Code &code) {
    const Context outer = context_;
    code();
    context_ = outer;
  }

  // values.cpp
  Type typeOf(ValueId value) const { return path_.typeOf(value); }
  /// Leaves out blocks, if they never escape.
  Type possible(Type type) const;
  ValueId integer(int64_t value) { return path_.version().addCount(value); }
  ValueId none() const { return none_; }
  std::optional<int64_t> knownInteger(ValueId value) const;
  ValueId call(const Callable &callable, const Operands &operands = {});
  ValueId call(Op overload, const Operands &operands = {}) {
    return call(callableOf(overload), operands);
  }
  ValueId call(const ir::Primitive &shared, Operands operands) {
    return path_.call(shared, std::move(operands));
  }
  /// For a shared primitive that gives an int when its operands are.
  ValueId onInts(const ir::Primitive &shared, Operands operands);
  ValueId truthOf(ValueId value);
  ValueId verdictOf(ValueId condition);
  ValueId emptyArray();
  ValueId makeRange(ValueId first, ValueId length);
  ValueId checkedCount(ValueId count);
  ValueId built(ValueId value);
  ValueId lengthOf(ValueId sequence);
  ValueId elementAt(ValueId sequence, ValueId position);
  /// What `ifSo` or `otherwise` gives, by the kind of `value`.
  using Choice = std::function<ValueId(ValueId)>;
  ValueId byKind(ValueId value, KindSet kinds, const Choice &ifSo, const Choice &otherwise);
  /// For a value that will only be shown. A literal block then does not count as escaping.
  ValueId forShow(ValueId value);
  void halt();

  // sequences.cpp
  void run(Body body);
  void step(const Token &token);
  void pushString(const Token &token);
  Callee calleeOf(ValueId block) const;
  Callee restOfSequence() const;
  void runUnder(Catcher catcher, const Callee &callee, Label cancelled);
  /// A cancel only ends the callee.
  void runCaught(Catcher catcher, const Callee &callee);
  void runThrough(const Callee &callee);
  void takeRegisters();
  void putRegisters();
  /// Hands the whole state to `code`, which gives whether it cancelled.
  void callOpaque(const std::function<ValueId()> &code);
  /// Pops the top value if it is a block. It never halts.
  void ifTopIsBlock(const stack::Path::Case &ifSo, const stack::Path::Code &otherwise);

  // selection.cpp
  void select(const Instruction &instruction, Overloads overloads);
  std::optional<size_t> mismatchDepth(const Overload &overload);
  std::optional<size_t> unsettledDepth(const Overloads &candidates, KindSet &wanted);
  std::optional<size_t> depthToTestForInt(const Overloads &candidates);
  void split(const Instruction &instruction, const Overloads &candidates, size_t depth,
             KindSet kinds);
  std::optional<size_t> operandsToPass(const Instruction &instruction, const Overloads &candidates);
  void dispatch(const Instruction &instruction, const Overloads &candidates);
  void perform(const Instruction &instruction, const Overload &overload);
  void callFunction(const Overload &overload, const Operands &operands);

  // quick_cases.cpp. Each gives nothing, or false, if the overload's function must be called.
  static bool isQuickOnInts(Op overload);
  std::optional<ValueId> quickOnInts(Op overload, const Operands &operands);
  std::optional<ValueId> quickOnFloats(Op overload, const Operands &operands);
  std::optional<ValueId> quickOnArrays(Op overload, const Operands &operands);
  bool quickOnStack(Op overload, const Operands &operands);
  ValueId elementWrappingAround(ValueId sequence, ValueId position);
  ValueId elementOr(ValueId list, ValueId position, const std::function<ValueId()> &otherwise);

  // texts.cpp
  ValueId stringOf(ValueId text);
  ValueId stringsOf(ValueId texts);
  /// The string for a Text that is one of `whole`, or the array for a List that is some of those.
  ValueId partOfTexts(ValueId whole, ValueId part);
  /// The array of all lines, for `L` at the start of a program.
  ValueId listOfLines();
  /// Also for a plain literal.
  std::optional<ValueId> textOf(ValueId string);
  ValueId textConstant(std::string_view text);
  ValueId withoutCharacters(ValueId text, ValueId unwanted);
  /// The Text that `value` prints as, if that is known.
  std::optional<ValueId> printedText(ValueId value);
  /// For the value on top of the stack, which is one of those two unless they are blocks.
  void noteChosenText(ValueId condition, ValueId ifTrue, ValueId ifFalse);
  void print(ValueId value, bool endsLine);
  std::optional<ValueId> quickToTexts(Op overload, const Operands &operands);
  std::optional<ValueId> quickOnTexts(Op overload, const Operands &operands);
  std::optional<ValueId> quickOnTextLists(Op overload, const Operands &operands);

  // control.cpp
  void control(Op overload, const Operands &operands);
  void useInputStack(Op overload, const Operands &operands);
  void useVariables(Op overload, const Operands &operands);
  void runChosen(ValueId value);
  void runText(ValueId text);
  ValueId interpret(ValueId code);

  // loops.cpp
  Sequence sequenceOf(ValueId source);
  /// The same, but it goes through the Texts of strings that are known as such.
  Sequence sequenceOrTextsOf(ValueId source);
  ValueId elementOfTurn(const Sequence &sequence, ValueId given);
  void startTurn(const LoopVariables &outside, ValueId index);
  void setCurrent(ValueId current, std::optional<ValueId> second = {});
  /// Each turn has its loop variables.
  void forEach(const Sequence &sequence, const stack::Path::Visit &turn);
  void forEachIndex(ValueId count, const std::function<void(ValueId index)> &turn);
  /// Runs the body of a catcher on `element`, and hands `take` its result unless it cancels.
  void withResult(ValueId element, const Callee &body, const stack::Path::Case &take);
  void append(const Variable &list, ValueId element);
  void loop(Op overload, const Operands &operands);
  bool isPrivateTo(const Body &body, std::string_view store,
                   std::initializer_list<std::string_view> loads) const;
  std::optional<ValueId> asPipeline(const Sequence &sequence, const Callee &body, bool filters);
  void mapOrFilter(ValueId source, const Callee &body, bool filters, bool prints);
  void reduce(ValueId source, const Callee &body, bool prints);
  /// Some value of that type.
  ValueId placeholderOf(Type type);
  void crossMap(ValueId outer, ValueId inner, const Callee &body, bool prints);
  void repeatWhile(const Callee &body, bool tests);

  // searches.cpp
  void search(Op overload, const Operands &operands, const Callee &body);
  ValueId countWhile(ValueId source, const Callee &body, bool fromEnd, bool wanted);
  ValueId keyedBy(ValueId list, const Callee &body);
  ValueId resultsFor(ValueId list, const Callee &body, const Choice &convert);
  ValueId keyedByNeighbours(ValueId list, const Callee &body);
  void scan(ValueId list, const Callee &body);
  void findBy(ValueId source, const Callee &body);
  void replaceMatches(ValueId text, ValueId pattern, const Callee &body);
  void modify(ValueId last, const Callee &body);

  // generators.cpp
  class Generator;
  void generate(const Token &token);

  Functions &functions_;
  Syntax &syntax_;
  const Facts &facts_;
  ValueId none_;
  stack::Path path_;
  Variable x_;
  Variable y_;
  Context context_;
  const Token *token_ = nullptr;
  /// The sequences that are being inlined, outermost first.
  std::vector<Body> inlined_;
  /// Whether this is a function that may run many times, and whether it is the rest of a sequence.
  bool isHot_ = false;
  bool isRest_ = false;
  /// Set while a section is tried as a function that takes its operands in registers.
  Recursion *recursion_ = nullptr;
  /// The first element and the length of each value that is known to be a range.
  std::map<ValueId, std::pair<ValueId, ValueId>> ranges_;
  /// The Text that each string is known to spell, and the lines of the input, if they are known.
  std::map<ValueId, ValueId> texts_;
  std::optional<ValueId> lines_;
  /// The same for arrays of strings, and for strings that only print as their Text does.
  std::map<ValueId, ValueId> textLists_;
  std::map<ValueId, ValueId> printedAs_;
  /// The strings, and arrays of them, that are known to be a few digits.
  std::set<ValueId> numerals_;
  bool linesAreNumerals_ = false;
};

} // namespace ltn::stax
