// A program as a tree. Short forms, updates and missing operands are spelled out, and each use of a
// variable has as many operands as its arity was at that place in the text.
#pragma once

#include "frontend/source/diagnostics.h"
#include "frontend/xenbln/lexer.h"

#include <bitset>

namespace ltn::xenbln {

struct Expression;
using Code = std::vector<Expression>;

/// Part of a choice. In a switch, cases with no code of their own share the next one's.
struct Clause {
  std::vector<Expression> tests;
  Code code;
};

struct Expression {
  Op op;
  /// Of its first token.
  Span span;
  std::vector<Expression> operands = {};
  /// A loop's body, or what a choice runs when no clause applies.
  Code code = {};
  std::vector<Clause> clauses = {};
  /// A literal's value, the function that is defined or called, or the source of the operand of
  /// `Š`.
  rt::Owned constant = {};
  /// What is read, stepped or stored to.
  std::optional<size_t> variable = {};
};

/// `l`, `m` and `n`.
inline constexpr size_t mostNamedParameters = 3;

struct Variable {
  std::string_view glyph;
  rt::Value initial;
  /// Its place among the parameters of its function, unless it is global.
  std::optional<size_t> parameter = {};
  /// The functions that are stored in it anywhere.
  std::vector<size_t> definitions = {};
  /// How many operands it takes after all that has been parsed.
  size_t arity = 0;
  bool isReadInFunction = false;
  bool isWrittenInFunction = false;
};

/// The operations that occur in some text.
class Mentions {
public:
  void add(Op op) { ops_.set(static_cast<size_t>(op)); }
  bool has(Op op) const { return ops_.test(static_cast<size_t>(op)); }

private:
  std::bitset<256> ops_;
};

struct Function {
  size_t parameterCount = 0;
  Code code = {};
  /// The number of its tokens.
  size_t size = 0;
  bool usesArguments = false;
};

struct Syntax {
  /// The variable that stands for `r`.
  static constexpr size_t lastResult = 0;

  Code program;
  /// The number of its tokens.
  size_t size = 0;
  std::vector<Function> functions;
  std::vector<Variable> variables;
  Mentions anywhere;
  Mentions inFunctions;
};

/// With `earlier`, the program continues from the variables and the functions of that one.
Syntax parse(const SourceFile &source, std::span<const Token> tokens, Diagnostics &diagnostics,
             Syntax earlier = {});

/// For messages; empty for a use of a variable.
std::string_view labelOf(const Expression &expression);
/// Whether it is a do loop that reads its condition only once.
bool testsOnce(const Expression &loop);

} // namespace ltn::xenbln
