// Statements, loops and choices.
#include "frontend/xenbln/translator.h"
#include "runtime/xenbln/machine.h"

namespace ltn::xenbln {

using stack::Label;
using stack::Path;

void Translator::moveTo(const Expression &expression) {
  path_.origin = {
      .span = expression.span, .extent = expression.span, .subject = labelOf(expression)};
}

void Translator::run(std::span<const Expression> code) {
  for (const Expression &statement : code) {
    const ValueId value = noted(evaluate(statement));
    if (value != undefined())
      path_.call(support::echo, {value}, specialKind);
  }
}

std::vector<ValueId> Translator::operandsOf(const Expression &expression) {
  std::vector<ValueId> values;
  for (const Expression &operand : expression.operands)
    values.push_back(evaluate(operand));
  return values;
}

ValueId Translator::evaluate(const Expression &expression) {
  if (!path_.isReachable())
    return undefined();
  --shared_.budget;
  ++shared_.nesting;
  const ir::Origin outer = path_.origin;
  moveTo(expression);
  const ValueId value = valueOf(expression);
  // What the parser supplies has the place of another token.
  if (path_.isReachable() && expression.op != Op::literal)
    path_.version().noteTypeAt(expression.span, value);
  path_.origin = outer.span == Span() ? path_.origin : outer;
  --shared_.nesting;
  return path_.isReachable() ? value : undefined();
}

ValueId Translator::valueOf(const Expression &expression) {
  const auto operand = [&](size_t which) { return evaluate(expression.operands[which]); };
  switch (expression.op) {
  case Op::literal: return shared_.constant(expression.constant);
  case Op::item: return context_.item;
  case Op::index: return context_.index;
  case Op::mapped: return context_.mapped;
  case Op::arguments: return context_.arguments;
  case Op::result: return read(Syntax::lastResult);
  case Op::list: return listOf(operandsOf(expression));
  case Op::define: write(*expression.variable, shared_.constant(expression.constant)); break;
  case Op::assign: write(*expression.variable, operand(0)); break;
  case Op::variable: return use(expression);
  case Op::function:
    return call(rt::xenbln::functionNumber(expression.constant), operandsOf(expression),
                /*isInlined=*/true);
  case Op::postIncrement:
  case Op::postDecrement:
  case Op::preIncrement:
  case Op::preDecrement: return noted(step(expression));
  case Op::ternary:
    return noted(
        select(truthOf(operand(0)), [&] { return operand(1); }, [&] { return operand(2); }));
  case Op::quine:
    return noted(path_.call(support::quine, {operand(0), shared_.constant(expression.constant)},
                            Kind::Text));
  case Op::map: return noted(map(expression));
  case Op::forever: inLoop([&] { path_.loop([&](Label) { run(expression.code); }); }); break;
  case Op::forLoop: forLoop(expression); break;
  case Op::whileLoop:
  case Op::doLoop: whileLoop(expression); break;
  case Op::ifChoice:
  case Op::switchChoice: choose(expression); break;
  default: return noted(command(expression.op, operandsOf(expression)));
  }
  return undefined();
}

ValueId Translator::select(ValueId condition, const std::function<ValueId()> &ifTrue,
                           const std::function<ValueId()> &ifFalse) {
  const Path::Variable chosen(path_, undefined(), anyValue());
  path_.branch(condition, [&] { chosen.set(ifTrue()); }, [&] { chosen.set(ifFalse()); });
  return *chosen;
}

ValueId Translator::step(const Expression &expression) {
  const Op op = expression.op;
  ValueId before =
      expression.variable ? read(*expression.variable) : evaluate(expression.operands[0]);
  if (expression.variable && !syntax_.variables[*expression.variable].definitions.empty() &&
      typeOf(before).mayBe(specialKind))
    before = path_.call(support::unlessFunction, {before}, typeOf(before));
  const ValueId after =
      command(op == Op::postIncrement || op == Op::preIncrement ? Op::successor : Op::predecessor,
              {before});
  if (expression.variable)
    write(*expression.variable, after);
  return op == Op::postIncrement || op == Op::postDecrement ? before : after;
}

void Translator::inLoop(const Path::Code &code) {
  const Context outer = context_;
  ++loopDepth_;
  code();
  --loopDepth_;
  context_ = outer;
}

ValueId Translator::map(const Expression &expression) {
  const ValueId list = asList(evaluate(expression.operands[0]));
  const Type element = typeOf(list).element();
  if (element.isImpossible())
    return list;
  const Path::Source source{list, element, path_.call(ir::op::length, {list})};
  const auto resultFor = [&](ValueId item, ValueId /*index*/) {
    context_.mapped = item;
    return evaluate(expression.operands[1]);
  };
  std::optional<ValueId> results;
  inLoop([&] {
    if ((results = path_.asStep(source, /*filters=*/false, resultFor)))
      return;
    const Path::Variable soFar(path_, listOf({}), anyValue().narrowedTo(Kind::List));
    path_.forEach(source, [&](ValueId item, ValueId index, Label) {
      ValueId result{};
      soFar.fixDuring([&] { result = resultFor(item, index); });
      soFar.set(withItem(*soFar, result));
    });
    results = *soFar;
  });
  return *results;
}

void Translator::forLoop(const Expression &loop) {
  const ValueId subject = evaluate(loop.operands[0]);
  Path::Source source{.length = path_.call(support::passesOver, {subject}, Kind::Integer)};
  std::optional<ValueId> characters;
  if (typeOf(subject).is(Kind::Text))
    source = {asList(subject), Kind::Text, source.length};
  else if (typeOf(subject).mayBe(Kind::Text))
    characters =
        path_.call(support::charactersIfString, {subject}, Type::listOf(Kind::Text) | specialKind);
  inLoop([&] {
    path_.forEach(source, [&](ValueId item, ValueId index, Label) {
      context_.item = characters ? path_.call(support::itemOfPass, {*characters, index},
                                              Type(Kind::Text) | Kind::Integer)
                                 : item;
      context_.index = index;
      run(loop.code);
    });
  });
}

void Translator::whileLoop(const Expression &loop) {
  const ValueId outerItem = context_.item;
  const std::optional<ValueId> once =
      testsOnce(loop) ? std::optional(evaluate(loop.operands[0])) : std::nullopt;
  const Path::Variable passes(path_, integer(0), Kind::Integer,
                              ir::Range{0, rt::xenbln::mostPasses});
  const auto pass = [&](Label end) {
    context_.item = outerItem;
    context_.index = *passes;
    context_.item = once ? *once : evaluate(loop.operands[0]);
    ValueId goesOn = truthOf(context_.item);
    if (loop.op == Op::doLoop)
      goesOn =
          path_.call(ir::op::either, {goesOn, path_.call(ir::op::isEqual, {*passes, integer(0)})});
    path_.branch(goesOn, [] {}, [&] { path_.jump(end); });
    passes.fixDuring([&] { run(loop.code); });
    if (loop.op == Op::doLoop || syntax_.anywhere.has(Op::index))
      passes.set(path_.call(ir::op::assumeWithin, {path_.call(ir::op::add, {*passes, integer(1)}),
                                                   integer(0), integer(rt::xenbln::mostPasses)}));
  };
  inLoop([&] { path_.loop(pass); });
}

void Translator::choose(const Expression &choice) {
  const bool isSwitch = choice.op == Op::switchChoice;
  const std::vector<ValueId> subject = operandsOf(choice);
  const auto applies = [&](const Expression &test) {
    return isSwitch ? command(Op::isEqual, {subject[0], evaluate(test)}) : truthOf(evaluate(test));
  };
  const auto anyApplies = [&](const Clause &clause) {
    const Path::Variable found(path_, applies(clause.tests[0]), Kind::Bool);
    for (const Expression &test : std::span(clause.tests).subspan(1))
      path_.branch(*found, [] {}, [&] { found.set(applies(test)); });
    return *found;
  };
  if (!isSwitch && choice.clauses.size() == 1) {
    path_.branch(
        anyApplies(choice.clauses[0]), [&] { run(choice.clauses[0].code); },
        [&] { run(choice.code); });
    return;
  }
  // Side by side, as there may be more clauses than could nest.
  path_.scope([&](Label end) {
    for (const Clause &clause : choice.clauses) {
      const ValueId isChosen = anyApplies(clause);
      if (!isSwitch || !clause.code.empty())
        path_.branch(isChosen, [&] {
          run(clause.code);
          path_.jump(end);
        });
    }
    run(choice.code);
  });
}

} // namespace ltn::xenbln
