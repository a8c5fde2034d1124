// Runs a program by its language's rules, as plainly as can be: the oracle for the compiler.
#pragma once

#include "frontend/xenbln/syntax.h"

#include <functional>

namespace ltn::xenbln {

class Evaluator {
public:
  explicit Evaluator(const Syntax &syntax) : syntax_(syntax) {}

  /// The syntax may have been continued since the last one.
  void runProgram();

  /// Of what is running, or was when it failed, with its label.
  std::pair<Span, std::string> place() const;
  /// If set, it is told the value of each expression.
  std::function<void(const Expression &, rt::Value)> observer;

private:
  struct Call {
    rt::ListBuilder arguments;
    std::array<rt::Owned, mostNamedParameters> parameters = {};
  };

  void run(std::span<const Expression> code);
  rt::Owned evaluate(const Expression &expression);
  rt::Owned valueOf(const Expression &expression);
  rt::ListBuilder operandsOf(const Expression &expression);
  rt::Owned noted(rt::Owned value);
  rt::Owned &variableOf(const Expression &expression);
  rt::Owned call(const Function &function, rt::Values given);
  rt::Owned step(const Expression &expression);
  rt::Owned map(const Expression &expression);
  void loop(const Expression &expression);
  void choose(const Expression &choice);

  const Syntax &syntax_;
  const Expression *current_ = nullptr;
  std::vector<rt::Owned> globals_;
  Call call_;
  int64_t depth_ = 0;
  rt::Owned item_ = rt::makeText("");
  int64_t index_ = 0;
  rt::Owned mapped_ = rt::xenbln::undefined;
};

} // namespace ltn::xenbln
