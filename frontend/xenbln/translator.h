// Translates the program, or one function. Within either, variables are SSA values with the types
// that they have at each place. What passes between them (arguments, results, and the globals that
// functions see) has one type for the whole program, which is found by translating it again until
// no such type grows.
#pragma once

#include "frontend/stack/path.h"
#include "frontend/xenbln/library.h"
#include "frontend/xenbln/syntax.h"

namespace ltn::xenbln {

using ir::Kind;
using ir::Type;
using ir::ValueId;
using rt::xenbln::specialKind;

/// Whatever a variable may hold.
constexpr Type anyValue() { return Type::any(ir::NumberModel::Exact); }

/// All the values that have been seen to pass through some place.
struct Fact {
  Type type = {};
  /// If there has been only this one. It then need not be passed at all.
  std::optional<rt::Owned> constant = {};
};

/// What a function can see of its caller. The last four are `)`, `x`, `y` and `ý`.
using Passed = std::array<ValueId, mostNamedParameters + 4>;

struct Facts {
  struct OfFunction {
    std::array<Fact, std::tuple_size_v<Passed>> passed;
    Fact result;
  };

  std::vector<Fact> variables;
  std::vector<OfFunction> functions;
  bool haveGrown = false;
};

/// What the translators of one try share.
struct Translation {
  const Syntax &syntax;
  Facts &facts;
  /// How many more expressions may be translated, before nothing more is inlined or tried twice.
  int64_t budget;
  ir::Version version = {.numbers = ir::NumberModel::Exact};
  /// The IR's number for each function that is called.
  std::map<size_t, size_t> numbers = {};
  std::vector<size_t> waiting = {};
  std::map<uint64_t, ValueId> constants = {};
  /// How many expressions are open, in all translators.
  int nesting = 0;

  /// The same value is the same `ValueId`, so that paths can agree on it.
  ValueId constant(rt::Value value);
  void learn(Fact &fact, ValueId value);
  void define(size_t function);
};

class Translator {
public:
  Translator(Translation &shared, ir::Block &block);

  // functions.cpp
  void translateProgram();
  void translateFunction(size_t function, ir::Function &made);

private:
  /// What is bound by the call, the loop and the `Ý` that are running.
  struct Context {
    std::span<const std::optional<stack::Path::Variable>> parameters = {};
    ValueId arguments;
    ValueId item;
    ValueId index;
    ValueId mapped;
    /// The number of running calls.
    ValueId depth;
  };

  ValueId integer(int64_t value) { return shared_.constant(rt::Value::ofSmall(value)); }
  ValueId undefined() { return shared_.constant(rt::xenbln::undefined); }
  Type typeOf(ValueId value) const { return path_.typeOf(value); }
  void moveTo(const Expression &expression);

  // expressions.cpp
  void run(std::span<const Expression> code);
  ValueId evaluate(const Expression &expression);
  ValueId valueOf(const Expression &expression);
  std::vector<ValueId> operandsOf(const Expression &expression);
  ValueId select(ValueId condition, const std::function<ValueId()> &ifTrue,
                 const std::function<ValueId()> &ifFalse);
  ValueId step(const Expression &expression);
  ValueId map(const Expression &expression);
  void forLoop(const Expression &loop);
  void whileLoop(const Expression &loop);
  void inLoop(const stack::Path::Code &code);
  void choose(const Expression &choice);

  // functions.cpp
  ValueId read(size_t variable);
  void write(size_t variable, ValueId value);
  void store(size_t variable, ValueId value);
  ValueId noted(ValueId value);
  ValueId use(const Expression &expression);
  bool isWorthInlining(size_t function) const;
  ValueId call(size_t function, std::vector<ValueId> given, bool isInlined);
  ValueId invoke(size_t function, const Passed &passed, ValueId depth);
  ValueId runBody(size_t function, const Passed &passed, ValueId depth);

  // commands.cpp
  ValueId command(Op op, std::vector<ValueId> operands);
  Type resultOf(Op op, const std::vector<ValueId> &operands) const;
  std::optional<ValueId> onInts(Op op, const std::vector<ValueId> &operands);
  std::optional<ValueId> onSequences(Op op, const std::vector<ValueId> &operands);
  ValueId divideInts(Op op, ValueId dividend, ValueId divisor);
  ValueId rangeBetween(ValueId from, ValueId to);
  ValueId truthOf(ValueId value);
  ValueId asInt(ValueId value);
  ValueId asList(ValueId value);

  ValueId listOf(std::span<const ValueId> items);
  ValueId withItem(ValueId list, ValueId item);

  Translation &shared_;
  const Syntax &syntax_;
  stack::Path path_;
  /// The globals that are SSA values here. The others are stored in the runtime.
  std::map<size_t, stack::Path::Variable> held_;
  Context context_;

  int loopDepth_ = 0;
};

} // namespace ltn::xenbln
