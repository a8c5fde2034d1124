// Runs the syntax tree by applying the language's rules as they are written. It shares the
// functions' implementations with compiled code, but no logic with the resolver or the passes,
// which is what makes it their oracle.
#pragma once

#include "frontend/ltn/frontend.h"
#include "runtime/platform/memory.h"

namespace ltn::listen::eval {

/// A value, or an input that need not be read just to be passed along.
class Operand {
public:
  Operand(rt::Owned value = {}) : value_(std::move(value)) {}
  Operand(rt::Value value) : value_(value) {}
  static Operand ofInput(int64_t index);

  rt::Kind kind() const { return input_ ? rt::Kind::List : value_->kind(); }
  rt::Value get() const;

private:
  rt::Owned value_;
  std::optional<int64_t> input_;
};

/// The state of a context function while it runs its body.
struct Context {
  const Context *outer = nullptr;
  rt::Value list = {};
  rt::Value element = {};
  int64_t index = 0;
  /// None except in `R` and `K`.
  rt::Value accumulator = {};
};

class Evaluator {
public:
  /// Starts with the current invocation's inputs on the list stack.
  Evaluator();

  /// Runs a stage of the program that `analysis` is of, and pushes its result. Reports an error,
  /// and then throws `ReportedFailure`.
  void runStage(const SourceFile &source, const Analysis &analysis, const syntax::Stage &stage);

  const rt::List &top() const { return listStack_.back().get().list(); }

private:
  /// A term of a run that is being reduced.
  struct Cell {
    const syntax::Term *term = nullptr;
    /// Of kind None until the term has become a value.
    Operand value = {};
    bool isRemoved = false;
    size_t left = 0;
    size_t right = 0;

    bool isValue() const { return value.kind() != rt::Kind::None; }
  };
  using Cells = rt::Vector<Cell>;

  /// What an error thrown now would be blamed on.
  struct Blame {
    Span span = {};
    std::string_view subject = {};
    int64_t index = -1;
  };

  Operand evaluateStage(const syntax::Stage &stage, const Context *context, bool isExpression);
  rt::Owned applyContext(const syntax::Context &syntax, rt::Value list,
                         std::span<const Cell> settings, const Context *outer);
  rt::Owned evaluateBody(const syntax::Context &syntax, const Context &context);

  /// The values that `run` reduces to, in order.
  Cells reduce(const syntax::Run &run, const Context *context);
  static bool isReady(const Cells &cells, size_t position);
  void step(Cells &cells, size_t position, const Context *context);
  [[noreturn]] void failUnready(const Cells &cells, size_t position, const Context *context);

  Operand defaultOperand(const syntax::Term &term, const Context *context) const;
  Operand applySpecial(Special special, rt::Value names, std::span<const Operand> operands,
                       const Context *context) const;

  rt::Value count(int64_t count) const { return rt::Value::ofCount(count, numbers_); }
  void blame(Span span, const Function *function, const Context *context);

  std::vector<Operand> listStack_;
  Blame blame_;
  rt::NumberModel numbers_ = rt::NumberModel::Doubles;
  /// Those of the stage that is running.
  const resolve::TermSet *suspects_ = nullptr;
};

} // namespace ltn::listen::eval
