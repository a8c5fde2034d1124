// Sequences, literals, and the control overloads that are not loops.
#include "runtime/stax/interpreter/interpreter.h"

#include "runtime/platform/error.h"
#include "runtime/platform/stack.h"
#include "runtime/stax/overloads.h"
#include "runtime/stax/ranges.h"
#include "runtime/stax/strings.h"
#include "runtime/stax/support.h"

namespace ltn::rt::stax {
namespace {

Owned steppedRegister(Owned &value, int64_t change) {
  return value = add(value->isInteger() ? Value(value) : integer(0), integer(change));
}

} // namespace

void Interpreter::runProgram() {
  run({Syntax::mainSequence});
  while (isBlock(machine_.at(0)))
    run(bodyOf(machine_.pop()));
}

bool Interpreter::runValue(Value code, size_t callDepth, Catcher catcher) {
  callDepth_ = callDepth;
  return runUnder(catcher,
                  isBlock(code) ? bodyOf(code) : Body{syntax_.addCode(utf8Of(code.list()))});
}

Interpreter::Flow Interpreter::run(Body body) {
  requireStackRoom();
  const Place caller = place;
  const Token *const ownCaller = ownToken;
  const std::string_view program = syntax_[Syntax::mainSequence].text;
  const std::vector<Token> &tokens = syntax_[body.sequence].tokens;
  Flow flow = Flow::Done;
  for (size_t position = body.start; position < tokens.size() && flow == Flow::Done; ++position) {
    const Token &token = tokens[position];
    place = {.token = &token};
    if (!std::less()(token.text.data(), program.begin()) &&
        std::less()(token.text.data(), program.end()))
      ownToken = &token;
    flow = step(token, body, {body.sequence, position + 1});
    if (observer)
      observer(place, /*isDone=*/true);
  }
  place = caller;
  ownToken = ownCaller;
  return flow == Flow::Cancelled ? flow : Flow::Done;
}

bool Interpreter::runUnder(Catcher catcher, Body body) {
  const Catcher outer = std::exchange(catcher_, catcher);
  const Flow flow = run(body);
  catcher_ = outer;
  return flow == Flow::Cancelled;
}

Interpreter::Flow Interpreter::runThrough(Body body) {
  return run(body) == Flow::Cancelled && catcher_ != Catcher::None ? Flow::Cancelled : Flow::Done;
}

Interpreter::Flow Interpreter::step(const Token &token, Body running, Body rest) {
  switch (token.kind) {
  case Token::Kind::Literal: machine_.push(token.value); break;
  case Token::Kind::Block: machine_.push(makeBlock(token.sequence, token.text)); break;
  case Token::Kind::Fault: fail(token.note);
  case Token::Kind::Instruction: {
    const Overload &overload = selectOverload(*token.instruction);
    place.overload = &overload;
    if (observer)
      observer(place, /*isDone=*/false);
    if (overload.id == Op::generate)
      return generate(token, running, rest);
    if (overload.isControl()) {
      Operands operands = takeOperands(overload);
      return control(overload.target, operands, running, rest);
    }
    performOverload(overload);
    break;
  }
  default: pushString(token);
  }
  return Flow::Done;
}

void Interpreter::pushString(const Token &token) {
  Owned text = empty();
  for (const Piece &piece : token.pieces) {
    text = concatenate(std::move(text), piece.text->list());
    if (piece.sequence) {
      runUnder(Catcher::None, {*piece.sequence});
      text = concatenate(std::move(text), templateText(built(machine_.pop()))->list());
    }
  }
  if (token.kind == Token::Kind::PrintedString)
    printLiteral(text->list());
  else if (token.kind == Token::Kind::String)
    machine_.push(text);
  else
    machine_.push(
        (token.kind == Token::Kind::CrammedArray ? uncramArray : uncramInteger)(text->list()));
}

void Interpreter::runChosen(Value value) {
  if (isBlock(value))
    runUnder(Catcher::Other, bodyOf(value));
  else
    machine_.push(value);
}

Interpreter::Flow Interpreter::control(Op op, Operands &operands, Body running, Body rest) {
  const auto &[a, b, c, unused] = operands;
  const auto pushAll = [&](std::initializer_list<Value> values) { machine_.main.addAll(values); };
  switch (op) {
  case Op::copy: pushAll({a}); break;
  case Op::copyUnder: pushAll({a, b}); break;
  case Op::copyTwo: pushAll({b, a, b}); break;
  case Op::copySecond: pushAll({b, a}); break;
  case Op::inputPop: machine_.push(popInput()); break;
  case Op::inputPeek: machine_.push(peekInput()); break;
  case Op::inputPush: machine_.input.add(a); break;
  case Op::peekPrint:
  case Op::peekPrintLine: machine_.print(a, op == Op::peekPrintLine); break;

  case Op::loadX: pushAll({machine_.x}); break;
  case Op::loadY: pushAll({machine_.y}); break;
  case Op::storeX: machine_.x = a; break;
  case Op::storeY: machine_.y = a; break;
  case Op::incrementX: machine_.push(steppedRegister(machine_.x, 1)); break;
  case Op::incrementY: machine_.push(steppedRegister(machine_.y, 1)); break;
  case Op::decrementX: machine_.push(steppedRegister(machine_.x, -1)); break;
  case Op::decrementY: machine_.push(steppedRegister(machine_.y, -1)); break;
  case Op::current:
    machine_.push(variables.current->isNone() ? machine_.text.whole() : variables.current);
    if (!variables.second->isNone())
      machine_.push(variables.second);
    break;
  case Op::index:
    if (variables.index)
      pushAll({integer(*variables.index)});
    break;
  case Op::indexParity: pushAll({integer(variables.index.value_or(0) % 2)}); break;
  case Op::outerIndex: pushAll({integer(variables.outer)}); break;
  case Op::source:
    machine_.push(stringOf(syntax_[running.sequence].textFrom(running.start)));
    break;

  case Op::first:
  case Op::last:
    if (!isTrue(a))
      return Flow::Ended;
    machine_.push(elementOf(a, op == Op::first ? Owned(integer(0)) : decrement(lengthOf(a))));
    break;
  case Op::cancelIf: return isTrue(a) ? Flow::Cancelled : Flow::Done;
  case Op::cancelUnless:
    if (isTrue(a))
      break;
    machine_.pop();
    return Flow::Cancelled;

  case Op::runBlock: runChosen(a); break;
  case Op::ifElse: runChosen(isTrue(a) ? b : c); break;
  case Op::ifThen:
    if (isTrue(a))
      runChosen(b);
    break;
  case Op::runTwice:
  case Op::runThrice:
    for (int left = op == Op::runTwice ? 2 : 3; left > 0; --left) {
      if (runThrough(bodyOf(a)) == Flow::Cancelled)
        return Flow::Cancelled;
    }
    break;
  case Op::call:
    runUnder(Catcher::Other, {syntax_.section(++callDepth_)});
    --callDepth_;
    break;
  case Op::runText: runUnder(Catcher::None, {syntax_.addCode(utf8Of(a->list()))}); break;
  default: return loop(op, operands, rest);
  }
  return Flow::Done;
}

} // namespace ltn::rt::stax
