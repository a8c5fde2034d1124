// The control overloads that are not loops: copies, registers, branches, cancels and calls.
#include "frontend/stax/translate/functions.h"
#include "runtime/platform/error.h"
#include "runtime/stax/strings.h"

namespace ltn::stax {

void Translator::control(Op overload, const Operands &operands) {
  const auto pushAll = [&](std::initializer_list<size_t> indices) {
    for (const size_t index : indices)
      path_.push(operands[index]);
  };
  const auto cancel = [&] { path_.jump(context_.cancelled); };
  switch (overload) {
  case Op::copy: pushAll({0}); break;
  case Op::copyUnder: pushAll({0, 1}); break;
  case Op::copyTwo: pushAll({1, 0, 1}); break;
  case Op::copySecond: pushAll({1, 0}); break;
  case Op::peekPrint:
  case Op::peekPrintLine: print(operands[0], overload == Op::peekPrintLine); break;
  case Op::inputPop:
  case Op::inputPeek:
  case Op::inputPush: useInputStack(overload, operands); break;

  case Op::first:
  case Op::last:
    path_.branch(truthOf(operands[0]), [] {}, [&] { path_.jump(context_.end); });
    path_.push(
        elementAt(operands[0], overload == Op::first
                                   ? integer(0)
                                   : call(ir::op::subtract, {lengthOf(operands[0]), integer(1)})));
    break;
  case Op::cancelIf: path_.branch(truthOf(operands[0]), cancel); break;
  case Op::cancelUnless:
    path_.branch(
        truthOf(operands[0]), [] {},
        [&] {
          path_.pop();
          cancel();
        });
    break;

  case Op::runBlock: runChosen(operands[0]); break;
  case Op::ifThen: path_.branch(truthOf(operands[0]), [&] { runChosen(operands[1]); }); break;
  case Op::ifElse: {
    const ValueId condition = truthOf(operands[0]);
    path_.branch(condition, [&] { runChosen(operands[1]); }, [&] { runChosen(operands[2]); });
    noteChosenText(condition, operands[1], operands[2]);
    break;
  }
  case Op::runTwice:
  case Op::runThrice:
    for (int left = overload == Op::runTwice ? 2 : 3; left > 0; --left)
      runThrough(calleeOf(operands[0]));
    break;
  case Op::call:
    within([&] {
      context_.callDepth = std::min(context_.callDepth + 1, syntax_.sectionCount());
      const size_t section = syntax_.section(context_.callDepth);
      if (!functions_.callInRegisters(*this, section))
        runCaught(Catcher::Other, {Body{section}});
    });
    break;
  case Op::runText: runText(operands[0]); break;
  case Op::generate: generate(*token_); break;
  default: useVariables(overload, operands);
  }
}

void Translator::useInputStack(Op overload, const Operands &operands) {
  stack::Pile &input = path_.state().lower;
  if (overload == Op::inputPush) {
    input.known.push_back(operands[0]);
  } else if (!input.known.empty()) {
    const ValueId top = input.known.back();
    input.known.resize(input.known.size() - (overload == Op::inputPop ? 1 : 0));
    path_.push(top);
  } else if (!input.hasMore) {
    halt();
  } else {
    ++path_.stackUses;
    path_.branch(call(support::inputIsEmpty), [&] { halt(); });
    path_.push(call(overload == Op::inputPop ? support::popInput : support::peekInput));
  }
}

void Translator::useVariables(Op overload, const Operands &operands) {
  const LoopVariables &variables = context_.variables;
  const auto itself = [](ValueId value) { return value; };
  const auto zero = [&](ValueId) { return integer(0); };
  const auto pushUnlessNone = [&](ValueId value) {
    path_.switchOn(
        value, Kind::None, [](ValueId) {}, [&](ValueId present) { path_.push(present); });
  };
  const auto stepRegister = [&](const Variable &held, int64_t change) {
    held.set(call(ir::op::add, {byKind(*held, Kind::Integer, itself, zero), integer(change)}));
    path_.push(*held);
  };
  switch (overload) {
  case Op::loadX: path_.push(*x_); break;
  case Op::loadY: path_.push(*y_); break;
  case Op::storeX: x_.set(operands[0]); break;
  case Op::storeY: y_.set(operands[0]); break;
  case Op::incrementX: stepRegister(x_, 1); break;
  case Op::incrementY: stepRegister(y_, 1); break;
  case Op::decrementX: stepRegister(x_, -1); break;
  case Op::decrementY: stepRegister(y_, -1); break;
  case Op::current:
    path_.push(byKind(
        variables.current, Kind::None, [&](ValueId) { return call(support::wholeInput); }, itself));
    pushUnlessNone(variables.second);
    break;
  case Op::index: pushUnlessNone(variables.index); break;
  case Op::indexParity:
    path_.push(
        onInts(ir::op::modulo, {byKind(variables.index, Kind::None, zero, itself), integer(2)}));
    break;
  case Op::outerIndex: path_.push(variables.outer); break;
  case Op::source:
    path_.push(path_.version().addConstant(
        rt::stax::stringOf(syntax_[context_.rest.sequence].textFrom(context_.rest.start))));
    break;
  default: loop(overload, operands);
  }
}

void Translator::runChosen(ValueId value) {
  path_.switchOn(
      value, rt::stax::blockKind,
      [&](ValueId block) { runCaught(Catcher::Other, calleeOf(block)); },
      [&](ValueId other) { path_.push(other); });
}

void Translator::runText(ValueId text) {
  // The evaluator in an executable numbers the blocks of what it parses, and so must see them all.
  const std::optional<rt::Owned> literal = path_.version()[text].constant;
  if (!literal || facts_.interprets) {
    functions_.found = Facts::all();
    path_.scope([&](Label end) {
      within([&] {
        context_.catcher = Catcher::None;
        context_.cancelled = end;
        callOpaque([&] { return interpret(text); });
      });
    });
    return;
  }
  try {
    const size_t firstNew = syntax_.size();
    const size_t sequence = syntax_.addCode(rt::stax::utf8Of((*literal)->list()));
    functions_.found.noteMentionsIn(syntax_, firstNew);
    if (functions_.found == facts_)
      runCaught(Catcher::None, {Body{sequence}});
  } catch (const rt::Error &error) {
    path_.builder().fail(error.what());
    path_.markUnreachable();
  }
}

ValueId Translator::interpret(ValueId code) {
  const auto &[current, second, index, outer] = context_.variables;
  call(support::setLoopVariables, {current, second, index, outer});
  return call(support::interpret, {code, integer(static_cast<int64_t>(context_.callDepth)),
                                   integer(static_cast<int64_t>(context_.catcher))});
}

} // namespace ltn::stax
