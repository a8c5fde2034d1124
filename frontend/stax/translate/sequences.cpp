// The program, its sequences and its literals, and the ways in which one sequence runs another.
#include "frontend/stax/translate/functions.h"
#include "frontend/stax/translate/translate.h"
#include "runtime/stax/support.h"
#include "runtime/stax/values.h"
#include "runtime/value/text.h"

namespace ltn::stax {
namespace {

/// Each level of loops is translated a few times over for each try at the one around it.
constexpr int deepestSettledLoop = 4;
/// The compiler's own recursion, and LLVM's time, grow with the nesting of a function.
constexpr size_t deepestInlining = 12;
/// LLVM's time grows faster than a function's length, too.
constexpr size_t longestInlinedRun = 100;

stack::RunTimeStacks stacksFor(const Facts &facts) {
  return {.push = &support::push.primitive,
          .pushLower = facts.tellsStacksApart ? &support::pushInput.primitive : nullptr,
          .pop = &support::pop.primitive,
          .peek = &support::peek.primitive,
          .element = facts.blocksEscape ? anyValue() : anyValue().without(rt::stax::blockKind)};
}

} // namespace

Translator::Translator(Functions &functions, ir::Block &block)
    : functions_(functions), syntax_(functions.syntax), facts_(functions.assumed),
      none_(functions.version.addConstant({})),
      // A program that never tells its stacks apart has, for translation, only the main one.
      path_(functions.version, block, stacksFor(facts_),
            {.lower = {.hasMore = facts_.tellsStacksApart}}),
      x_(path_, none_, facts_.usesX ? possible(anyValue()) : Kind::None),
      y_(path_, none_, facts_.usesY ? possible(anyValue()) : Kind::None),
      context_{.variables = {none_, none_, none_, integer(0)}} {
  path_.mustBeBrief = [this] {
    return context_.loopDepth >= deepestSettledLoop || functions_.isOverBudget();
  };
}

void Translator::assumeInput(std::span<const Type> values, Type x, bool linesAreNumerals) {
  linesAreNumerals_ = linesAreNumerals;
  const auto take = [&](const Callable &source, Type type) {
    return path_.call(source.primitive, {}, type);
  };
  const auto ofUsualSize = [&](ValueId count) {
    return call(ir::op::assumeWithin, {count, integer(1), integer(rt::stax::largestUsualInput)});
  };
  const bool areLines = values[0].mayBe(rt::stax::lazyKind);
  stack::State &state = path_.state();
  std::vector<ValueId> &known =
      (facts_.tellsStacksApart && !areLines ? state.lower : state.main).known;
  for (size_t index = values.size(); index-- > 0;) {
    const ValueId value = take(support::pop, values[index]);
    lines_ = areLines ? std::optional(value) : std::nullopt;
    known.insert(known.begin(), values[index].is(Kind::Integer) ? ofUsualSize(value) : value);
  }
  state.main.hasMore = state.lower.hasMore = false;
  if (facts_.usesX)
    x_.set(values[0].is(Kind::Integer) ? known[0] : take(support::takeX, x));
}

void Translator::runProgram(bool inputIsKnown) {
  if (facts_.interprets) {
    const auto text = [&](std::string_view bytes) {
      return path_.version().addConstant(rt::makeText(bytes));
    };
    call(support::startInterpreter,
         {text(syntax_[Syntax::mainSequence].text), text(syntax_.decodedLiterals())});
  }
  if (facts_.usesX && !inputIsKnown)
    x_.set(path_.call(support::takeX.primitive, {},
                      anyValue().narrowedTo(rt::numberKinds | Kind::List)));
  if (facts_.usesY)
    y_.set(path_.call(support::takeY.primitive, {}, Type::listOf(Kind::Integer)));

  runCaught(Catcher::None, {Body{Syntax::mainSequence}});
  const auto runTop = [&](ValueId block) { runCaught(Catcher::None, calleeOf(block)); };
  path_.origin = {};
  if (path_.isReachable() && path_.knownDepth() > 0 && calleeOf(path_.known(0)).body)
    runTop(path_.pop());
  if (path_.knownDepth() > 0 ? typeOf(path_.known(0)).mayBe(rt::stax::blockKind)
                             : facts_.blocksEscape)
    path_.loop([&](Label end) { ifTopIsBlock(runTop, [&] { path_.jump(end); }); });

  // Only the top can be printed, so the rest need not be spilled.
  if (path_.knownDepth() > 0)
    call(support::push, {path_.known(0)});
  else
    path_.spill();
}

void Translator::run(Body body) {
  // A cut between a literal block and its use would let it escape, and make every type unknown.
  const auto holdsBlock = [&] {
    return std::ranges::any_of(path_.state().main.known,
                               [&](ValueId value) { return calleeOf(value).body.has_value(); });
  };
  inlined_.push_back(body);
  const ir::Origin caller = path_.origin;
  const Token *const callerToken = token_;
  path_.scope([&](Label end) {
    within([&] {
      const std::vector<Token> &tokens = syntax_[body.sequence].tokens;
      context_.end = end;
      for (size_t position = body.position; position < tokens.size() && path_.isReachable();
           ++position) {
        context_.rest = {body.sequence, position + 1, body.start};
        context_.isAmbiguous = false;
        const Span span = spanOf(syntax_, tokens[position].text).value_or(caller.span);
        path_.origin = {.span = span, .extent = span};
        functions_.countWork();
        {
          step(*(token_ = &tokens[position]));
          if (const std::optional<Span> span = spanOf(syntax_, tokens[position].text);
              span && path_.isReachable() && path_.knownDepth() > 0)
            path_.version().noteTypeAt(*span, path_.known(0));
        }
        // The functions for the rests of a sequence call one another, or together they would be
        // quadratic in its length.
        const bool isLong =
            position - body.position >= longestInlinedRun * (holdsBlock() ? 2 : 1) &&
            tokens.size() - position > longestInlinedRun / 4;
        if (isLong || (context_.isAmbiguous && isRest_ && inlined_.size() == 1)) {
          runUnder(context_.catcher, {.body = context_.rest, .mayInline = false},
                   context_.cancelled);
          break;
        }
      }
    });
  });
  token_ = callerToken;
  path_.origin = caller;
  inlined_.pop_back();
}

void Translator::step(const Token &token) {
  switch (token.kind) {
  case Token::Kind::Literal:
    if (rt::stax::isFrac(token.value)) // The IR has no constant for a frac that is whole.
      path_.push(call(Op::intFraction, {integer(0)}));
    else
      path_.push(path_.version().addConstant(token.value));
    break;
  case Token::Kind::Block: path_.push(functions_.literalOf(token.sequence)); break;
  case Token::Kind::Fault:
    path_.builder().fail(token.note);
    path_.markUnreachable();
    break;
  case Token::Kind::Instruction: {
    Overloads overloads;
    for (const Overload &overload : token.instruction->overloads)
      overloads.push_back(&overload);
    select(*token.instruction, std::move(overloads));
    break;
  }
  default: pushString(token);
  }
}

void Translator::pushString(const Token &token) {
  std::optional<ValueId> text;
  const auto add = [&](ValueId more) { text = text ? call(Op::concatenate, {*text, more}) : more; };
  for (const rt::stax::Piece &piece : token.pieces) {
    if (!text || piece.text->isTrue())
      add(path_.version().addConstant(piece.text));
    if (piece.sequence) {
      runCaught(Catcher::None, {Body{*piece.sequence}});
      add(call(support::templateText, {built(path_.pop())}));
    }
  }
  const Operands whole = {text.value_or(none())};
  if (token.kind == Token::Kind::PrintedString)
    call(support::printLiteral, whole);
  else if (token.kind == Token::Kind::String)
    path_.push(whole[0]);
  else
    path_.push(call(token.kind == Token::Kind::CrammedArray ? support::uncramArray
                                                            : support::uncramInteger,
                    whole));
}

Translator::Callee Translator::calleeOf(ValueId block) const {
  const std::optional<rt::Owned> &literal = path_.version()[block].constant;
  if (literal && rt::stax::isBlock(*literal))
    return {.body = Body{rt::stax::numberOfBlock(*literal)}};
  return {.block = block};
}

Translator::Callee Translator::restOfSequence() const {
  const Body &rest = context_.rest;
  return {.body = Body{rest.sequence, rest.position, rest.position},
          .mayInline = !context_.isAmbiguous};
}

void Translator::runUnder(Catcher catcher, const Callee &callee, Label cancelled) {
  if (!path_.isReachable())
    return;
  within([&] {
    context_.catcher = catcher;
    context_.cancelled = cancelled;
    const bool inlines =
        callee.body && callee.mayInline && inlined_.size() < deepestInlining &&
        std::ranges::count(inlined_, *callee.body) <= (recursion_ != nullptr ? 1 : 0) &&
        (inlined_.empty() || !functions_.isOverBudget());
    if (inlines)
      run(*callee.body);
    else
      callOpaque([&] { return functions_.invoke(*this, callee); });
  });
}

void Translator::runCaught(Catcher catcher, const Callee &callee) {
  path_.scope([&](Label end) { runUnder(catcher, callee, end); });
}

void Translator::runThrough(const Callee &callee) {
  if (context_.catcher == Catcher::None)
    runCaught(Catcher::None, callee);
  else
    runUnder(context_.catcher, callee, context_.cancelled);
}

void Translator::takeRegisters() {
  if (facts_.usesX)
    x_.set(call(support::takeX));
  if (facts_.usesY)
    y_.set(call(support::takeY));
}

void Translator::putRegisters() {
  if (facts_.usesX)
    call(support::putX, {*x_});
  if (facts_.usesY)
    call(support::putY, {*y_});
}

void Translator::callOpaque(const std::function<ValueId()> &code) {
  path_.surrenderStacks();
  putRegisters();
  const ValueId hasCancelled = code();
  takeRegisters();
  if (facts_.cancels)
    path_.branch(hasCancelled, [&] { path_.jump(context_.cancelled); });
}

void Translator::ifTopIsBlock(const stack::Path::Case &ifSo, const stack::Path::Code &otherwise) {
  if (path_.knownDepth() > 0) {
    path_.switchOn(
        path_.known(0), rt::stax::blockKind,
        [&](ValueId block) {
          path_.pop();
          ifSo(block);
        },
        [&](ValueId other) {
          path_.known(0) = other;
          otherwise();
        });
  } else if (!facts_.blocksEscape || path_.isAllKnown()) {
    otherwise();
  } else {
    path_.surrenderStacks();
    path_.branch(
        call(support::topIsBlock),
        [&] { ifSo(path_.call(support::pop.primitive, {}, rt::stax::blockKind)); }, otherwise);
  }
}

} // namespace ltn::stax
