#include "frontend/xenbln/evaluator.h"

#include "runtime/platform/stack.h"
#include "runtime/xenbln/functions.h"
#include "runtime/xenbln/machine.h"

namespace ltn::xenbln {

namespace runtime = rt::xenbln;
using rt::Owned;
using rt::Value;

void Evaluator::runProgram() {
  for (const Variable &variable : std::span(syntax_.variables).subspan(globals_.size()))
    globals_.emplace_back(variable.initial);
  run(syntax_.program);
}

void Evaluator::run(std::span<const Expression> code) {
  for (const Expression &statement : code)
    runtime::echo(noted(evaluate(statement)));
}

std::pair<Span, std::string> Evaluator::place() const {
  return current_ == nullptr ? std::pair<Span, std::string>()
                             : std::pair(current_->span, std::string(labelOf(*current_)));
}

Owned Evaluator::noted(Owned value) {
  if (runtime::isDefined(value))
    globals_[Syntax::lastResult] = value;
  return value;
}

Owned &Evaluator::variableOf(const Expression &expression) {
  const std::optional<size_t> place = syntax_.variables[*expression.variable].parameter;
  return place ? call_.parameters[*place] : globals_[*expression.variable];
}

rt::ListBuilder Evaluator::operandsOf(const Expression &expression) {
  // Not a finished List, which would count toward the limit on nesting.
  rt::ListBuilder values(std::ssize(expression.operands));
  for (const Expression &operand : expression.operands)
    values.add(evaluate(operand));
  current_ = &expression;
  return values;
}

Owned Evaluator::evaluate(const Expression &expression) {
  Owned value = valueOf(expression);
  if (observer)
    observer(expression, value);
  return value;
}

Owned Evaluator::valueOf(const Expression &expression) {
  current_ = &expression;
  rt::requireStackRoom();
  switch (expression.op) {
  case Op::literal: return expression.constant;
  case Op::item: return item_;
  case Op::index: return Value::ofSmall(index_);
  case Op::mapped: return mapped_;
  case Op::result: return globals_[Syntax::lastResult];
  case Op::arguments: return rt::makeList(call_.arguments.items());
  case Op::list: return operandsOf(expression).finish();
  case Op::define: variableOf(expression) = expression.constant; break;
  case Op::assign: variableOf(expression) = evaluate(expression.operands[0]); break;
  case Op::variable:
  case Op::function: {
    const rt::ListBuilder given = operandsOf(expression);
    const Owned value = expression.variable ? variableOf(expression) : expression.constant;
    return runtime::isFunction(value)
               ? call(syntax_.functions[runtime::functionNumber(value)], given.items())
               : value;
  }
  case Op::postIncrement:
  case Op::postDecrement:
  case Op::preIncrement:
  case Op::preDecrement: return noted(step(expression));
  case Op::ternary:
    return noted(
        evaluate(expression.operands[runtime::isTrue(evaluate(expression.operands[0])) ? 1 : 2]));
  case Op::quine:
    return noted(runtime::quine(evaluate(expression.operands[0]), expression.constant));
  case Op::map: return noted(map(expression));
  case Op::forever:
    for (;;)
      run(expression.code);
  case Op::forLoop:
  case Op::whileLoop:
  case Op::doLoop: loop(expression); break;
  case Op::ifChoice:
  case Op::switchChoice: choose(expression); break;
  default: return noted(rowOf(expression.op).apply(operandsOf(expression).items()));
  }
  return runtime::undefined;
}

Owned Evaluator::call(const Function &function, rt::Values given) {
  if (++depth_ > runtime::mostCalls)
    rt::fail(runtime::tooManyCalls);
  Call inner;
  inner.arguments.addAll(given.first(std::min(given.size(), function.parameterCount)));
  inner.arguments.addCopies(runtime::undefined,
                            static_cast<int64_t>(function.parameterCount) - inner.arguments.size());
  std::copy_n(inner.arguments.begin(), std::min(function.parameterCount, mostNamedParameters),
              inner.parameters.begin());

  std::swap(call_, inner);
  Owned result = runtime::undefined;
  if (!function.code.empty()) {
    run(std::span(function.code).first(function.code.size() - 1));
    result = noted(evaluate(function.code.back()));
  }
  std::swap(call_, inner);
  --depth_;
  return result;
}

Owned Evaluator::step(const Expression &expression) {
  const Op op = expression.op;
  const Owned before = expression.variable ? runtime::unlessFunction(variableOf(expression))
                                           : evaluate(expression.operands[0]);
  const Owned after = op == Op::postIncrement || op == Op::preIncrement
                          ? runtime::successor(before)
                          : runtime::predecessor(before);
  if (expression.variable)
    variableOf(expression) = after;
  return op == Op::postIncrement || op == Op::postDecrement ? before : after;
}

Owned Evaluator::map(const Expression &expression) {
  const Owned items = runtime::asList(evaluate(expression.operands[0]));
  const Owned outer = mapped_;
  rt::ListBuilder results;
  for (const Value item : items->list()) {
    mapped_ = item;
    results.add(evaluate(expression.operands[1]));
  }
  mapped_ = outer;
  current_ = &expression;
  return results.finish();
}

void Evaluator::loop(const Expression &expression) {
  const Owned outerItem = item_;
  const int64_t outerIndex = index_;
  const Expression &head = expression.operands[0];
  if (expression.op == Op::forLoop) {
    const Owned subject = evaluate(head);
    const Owned characters = runtime::charactersIfString(subject);
    const int64_t passes = runtime::passesOver(subject)->small();
    for (index_ = 0; index_ < passes; ++index_) {
      item_ = runtime::itemOfPass(characters, Value::ofSmall(index_));
      run(expression.code);
    }
  } else {
    Owned tested;
    for (index_ = 0;; ++index_) {
      item_ = outerItem;
      if (index_ == 0 || !testsOnce(expression))
        tested = evaluate(head);
      if (runtime::isFalse(tested) && (index_ > 0 || expression.op == Op::whileLoop))
        break;
      item_ = tested;
      run(expression.code);
    }
  }
  item_ = outerItem;
  index_ = outerIndex;
}

void Evaluator::choose(const Expression &choice) {
  const bool isSwitch = choice.op == Op::switchChoice;
  const Owned subject = isSwitch ? evaluate(choice.operands[0]) : Owned();
  const auto applies = [&](const Expression &test) {
    return isSwitch ? runtime::isEqual(subject, evaluate(test)) : runtime::isTrue(evaluate(test));
  };
  const auto chosen = std::ranges::find_if(choice.clauses, [&](const Clause &clause) {
    return std::ranges::any_of(clause.tests, applies);
  });
  run(chosen == choice.clauses.end() || (isSwitch && chosen->code.empty()) ? choice.code
                                                                           : chosen->code);
}

} // namespace ltn::xenbln
