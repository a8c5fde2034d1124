// Prefix notation needs no look ahead: the first token says what follows. Every text is a program,
// as a missing operand is û and a closer that closes nothing is ÿ.
#include "frontend/xenbln/code_page.h"
#include "frontend/xenbln/syntax.h"

#include <map>

namespace ltn::xenbln {
namespace {

using rt::xenbln::invalid;
using rt::xenbln::undefined;

constexpr int deepestExpression = 1000;
constexpr DiagnosticKind nestsTooDeep{"too-deep", rt::Severity::Error,
                                      "expressions nest deeper than the limit of 1,000"};

/// What closes the innermost open bracket.
enum class Closers : uint8_t { None, EndList, End, EndOrClause };

bool isOneOf(Op op, std::initializer_list<Op> some) { return std::ranges::count(some, op) > 0; }
bool isStep(Op op) {
  return isOneOf(op, {Op::postIncrement, Op::postDecrement, Op::preIncrement, Op::preDecrement});
}

bool takesOperands(Op op) {
  return op < Op::literal && (rowOf(op).operandCount > 0 || isStep(op) ||
                              isOneOf(op, {Op::ternary, Op::sameType, Op::quine, Op::map}));
}

struct ShortForm {
  Op op;
  Op loop;
  size_t statements;
};

constexpr ShortForm shortForms[] = {
    {Op::while0, Op::whileLoop, 0}, {Op::while1, Op::whileLoop, 1}, {Op::while2, Op::whileLoop, 2},
    {Op::do1, Op::doLoop, 1},       {Op::do2, Op::doLoop, 2},       {Op::for1, Op::forLoop, 1},
    {Op::for2, Op::forLoop, 2},     {Op::forever1, Op::forever, 1}, {Op::forever2, Op::forever, 2}};

class Parser {
public:
  struct TooDeep {
    Span span;
  };

  Parser(const SourceFile &source, std::span<const Token> tokens, Syntax earlier)
      : source_(source), tokens_(tokens), syntax_(std::move(earlier)) {}

  Syntax run() && {
    if (syntax_.variables.empty())
      addVariable({.glyph = "r", .initial = undefined});
    for (size_t number = Syntax::lastResult + 1; number < syntax_.variables.size(); ++number) {
      if (!syntax_.variables[number].parameter)
        globals_[syntax_.variables[number].glyph] = number;
    }
    syntax_.program = code();
    syntax_.size = tokens_.size();
    Variable &last = syntax_.variables[Syntax::lastResult];
    last.isReadInFunction = last.isWrittenInFunction = !syntax_.functions.empty();
    return std::move(syntax_);
  }

private:
  /// The function whose text is being read.
  struct Scope {
    size_t function;
    std::vector<size_t> parameters;
  };

  bool isAt(Op op, size_t ahead = 0) const {
    return next_ + ahead < tokens_.size() && tokens_[next_ + ahead].op == op;
  }

  bool accept(Op op) {
    const bool isThere = isAt(op);
    next_ += isThere ? 1 : 0;
    return isThere;
  }

  bool isAtCloser() const {
    if (next_ == tokens_.size())
      return true;
    if (closers_ == Closers::EndOrClause && (isAt(Op::nextCase) || isAt(Op::otherwise)))
      return true;
    return closers_ != Closers::None && isAt(closers_ == Closers::EndList ? Op::endList : Op::end);
  }

  void bracket(Closers closers, const auto &readInside) {
    const Closers outer = std::exchange(closers_, closers);
    readInside();
    accept(closers == Closers::EndList ? Op::endList : Op::end);
    closers_ = outer;
  }

  Code code() {
    Code statements;
    while (!isAtCloser())
      statements.push_back(expression());
    return statements;
  }

  std::vector<Expression> expressions(size_t count) {
    std::vector<Expression> read;
    for (read.reserve(count); read.size() < count;)
      read.push_back(expression());
    return read;
  }

  /// For a variable or a function, which can have so many parameters that it would take quadratic
  /// room to complete all its calls. Missing arguments are û anyway.
  std::vector<Expression> arguments(size_t count) {
    std::vector<Expression> read;
    while (read.size() < count && !isAtCloser())
      read.push_back(expression());
    return read;
  }

  size_t addVariable(Variable variable) {
    syntax_.variables.push_back(std::move(variable));
    return syntax_.variables.size() - 1;
  }

  size_t variableFor(const Token &token, bool isWritten) {
    const std::string_view glyph = source_.text(token.span);
    const size_t place = std::string_view("lmn").find(glyph);
    if (scope_ && place < scope_->parameters.size())
      return scope_->parameters[place];
    if (!globals_.contains(glyph))
      globals_[glyph] = addVariable(
          {glyph,
           std::string_view("abclmn").find(glyph) != std::string_view::npos ? undefined : invalid});
    Variable &global = syntax_.variables[globals_[glyph]];
    (isWritten ? global.isWrittenInFunction : global.isReadInFunction) |= scope_.has_value();
    return globals_[glyph];
  }

  static Expression literal(Span span, rt::Value value) {
    return {.op = Op::literal, .span = span, .constant = value};
  }

  static Expression applied(Op op, Span span, Expression operand) {
    Expression made{op, span};
    made.operands.push_back(std::move(operand));
    return made;
  }

  Expression expression() {
    if (isAtCloser())
      return literal(tokens_[next_ - 1].span, undefined);
    const Token &token = tokens_[next_++];
    if (++depth_ > deepestExpression + (token.value->isNone() ? 0 : 1))
      throw TooDeep{token.span};
    syntax_.anywhere.add(token.op);
    if (scope_)
      syntax_.inFunctions.add(token.op);
    Expression made =
        token.value->isNone() ? Expression{token.op, token.span} : literal(token.span, token.value);
    if (made.op != Op::literal)
      complete(made, token);
    --depth_;
    return made;
  }

  void complete(Expression &made, const Token &token) {
    switch (made.op) {
    case Op::variable:
      made.variable = variableFor(token, /*isWritten=*/false);
      made.operands = arguments(syntax_.variables[*made.variable].arity);
      break;
    case Op::list: bracket(Closers::EndList, [&] { made.operands = code(); }); break;
    case Op::assign: assignment(made); break;
    case Op::function: made.operands = arguments(function(made)); break;
    case Op::forLoop:
    case Op::whileLoop:
    case Op::doLoop:
    case Op::forever:
      bracket(Closers::End, [&] {
        made.operands = expressions(made.op == Op::forever ? 0 : 1);
        made.code = code();
      });
      break;
    case Op::ifChoice:
    case Op::switchChoice: bracket(Closers::EndOrClause, [&] { choice(made); }); break;
    case Op::if1:
    case Op::ifElse:
      made.clauses.push_back({expressions(1), expressions(1)});
      made.code = expressions(std::exchange(made.op, Op::ifChoice) == Op::ifElse ? 1 : 0);
      break;
    case Op::ternary: made.operands = expressions(3); break;
    case Op::map: made.operands = expressions(2); break;
    case Op::typeName: made = typeOfNext(made.span); break;
    case Op::sameType:
      made.op = Op::isEqual;
      made.operands.push_back(typeOfNext(made.span));
      made.operands.push_back(typeOfNext(made.span));
      break;
    case Op::quine:
      made.operands = expressions(1);
      made.constant = spellingOf({made.span.end, tokens_[next_ - 1].span.end});
      break;
    case Op::arguments:
      if (scope_)
        syntax_.functions[scope_->function].usesArguments = true;
      break;
    case Op::item:
    case Op::index:
    case Op::mapped:
    case Op::result: break;
    default: completeOther(made);
    }
  }

  void completeOther(Expression &made) {
    if (isStep(made.op) && isAt(Op::variable)) {
      made.variable = variableFor(tokens_[next_++], /*isWritten=*/true);
    } else if (isStep(made.op) || rowOf(made.op).operandCount) {
      made.operands = expressions(rowOf(made.op).operandCount.value_or(1));
    } else if (const auto *form = std::ranges::find(shortForms, made.op, &ShortForm::op);
               form != std::end(shortForms)) {
      made.op = form->loop;
      made.operands = expressions(made.op == Op::forever ? 0 : 1);
      made.code = expressions(form->statements);
    } else {
      made = literal(made.span, invalid);
    }
  }

  rt::Owned spellingOf(Span span) const {
    rt::TextBuilder text;
    for (std::string_view rest = source_.text(span); !rest.empty();) {
      const char32_t code = rt::utf8::takeFirst(rest);
      text.addCharacter(code == digitTheta && isInCodePage(source_) ? U'θ' : code);
    }
    return text.finish();
  }

  Expression typeOfNext(Span span) {
    for (const Op op :
         {Op::whileLoop, Op::doLoop, Op::forLoop, Op::switchChoice, Op::ifChoice, Op::forever}) {
      // Still a command, as it sets `r`.
      if (accept(op))
        return applied(Op::toString, span, literal(span, rt::makeText("looptype")));
    }
    const bool isCloser = accept(Op::nextCase) || accept(Op::end) || accept(Op::otherwise);
    return applied(Op::typeName, span, isCloser ? literal(span, invalid) : expression());
  }

  void assignment(Expression &made) {
    const bool isUpdate = isAt(Op::variable, 1) && takesOperands(tokens_[next_].op);
    if (!isUpdate && !isAt(Op::variable)) {
      made = applied(Op::drop, made.span, expression());
      return;
    }
    const size_t variable =
        variableFor(tokens_[isUpdate ? next_ + 1 : next_++], /*isWritten=*/true);
    made.variable = variable;
    if (accept(Op::function)) {
      made.op = Op::define;
      syntax_.variables[variable].definitions.push_back(syntax_.functions.size());
      function(made);
    } else {
      made.operands = expressions(1);
      syntax_.variables[variable].arity = 0;
    }
  }

  /// From after the `@`. Gives the number of parameters.
  size_t function(Expression &made) {
    const size_t start = next_;
    Scope inner{syntax_.functions.size(), {}};
    while (accept(Op::parameter)) {
      if (const size_t place = inner.parameters.size(); place < mostNamedParameters)
        inner.parameters.push_back(
            addVariable({std::string_view("lmn").substr(place, 1), undefined, place}));
    }
    const size_t count = next_ - start;
    const size_t number = inner.function;
    syntax_.functions.push_back({.parameterCount = count});
    made.constant = rt::xenbln::functionValue(number);
    if (made.variable)
      syntax_.variables[*made.variable].arity = count;

    std::optional<Scope> outer = std::exchange(scope_, std::move(inner));
    bracket(Closers::End, [&] {
      Code body = code();
      syntax_.functions[number].code = std::move(body);
    });
    syntax_.functions[number].size = next_ - start;
    scope_ = std::move(outer);
    return count;
  }

  void choice(Expression &made) {
    const bool isSwitch = made.op == Op::switchChoice;
    made.operands = expressions(isSwitch ? 1 : 0);
    for (bool isDue = !isSwitch || accept(Op::nextCase) || !isAtCloser(); isDue;
         isDue = accept(Op::nextCase)) {
      if (!isSwitch || made.clauses.empty() || !made.clauses.back().code.empty())
        made.clauses.emplace_back();
      made.clauses.back().tests.push_back(expression());
      made.clauses.back().code = code();
    }
    if (accept(Op::otherwise)) {
      closers_ = Closers::End;
      made.code = code();
    }
  }

  const SourceFile &source_;
  std::span<const Token> tokens_;
  size_t next_ = 0;
  int depth_ = 0;
  Closers closers_ = Closers::None;
  std::optional<Scope> scope_;
  std::map<std::string_view, size_t> globals_;
  Syntax syntax_;
};

} // namespace

Syntax parse(const SourceFile &source, std::span<const Token> tokens, Diagnostics &diagnostics,
             Syntax earlier) {
  try {
    return Parser(source, tokens, std::move(earlier)).run();
  } catch (const Parser::TooDeep &fault) {
    diagnostics.report({nestsTooDeep, fault.span});
    return {};
  }
}

std::string_view labelOf(const Expression &expression) {
  return expression.op < Op::literal ? rowOf(expression.op).label : "";
}

bool testsOnce(const Expression &loop) {
  if (loop.op != Op::doLoop)
    return false;
  const Expression &test = loop.operands[0];
  return test.op == Op::readInt || (test.op == Op::toInt && test.operands[0].op == Op::read);
}

} // namespace ltn::xenbln
