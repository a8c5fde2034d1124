// Mapping, filtering, reducing and repeating. A body that turns its element into a result, and
// leaves all else as it was, becomes a step of a pipeline, which can fuse and run in parallel. Any
// other becomes a fold or a loop that carries whatever the body changes.
#include "frontend/ir/effects.h"
#include "frontend/ir/walk.h"
#include "frontend/stax/translate/functions.h"
#include "runtime/stax/support.h"

namespace ltn::stax {

Translator::Sequence Translator::sequenceOf(ValueId source) {
  if (typeOf(source).is(Kind::Integer))
    source = makeRange(integer(1), checkedCount(source));
  if (typeOf(source).is(Kind::List))
    return {source,
            {.list = source,
             .element = possible(elementOf(typeOf(source))),
             .length = lengthOf(source)}};
  if (const auto range = ranges_.find(source); range != ranges_.end()) {
    const ValueId length = range->second.second;
    const ir::MaybeRange bounds = path_.version()[length].range;
    const bool isModest = bounds && bounds->high <= rt::stax::mostTurns;
    return {source,
            {.length = isModest ? length : call(support::turnsOver, {source})},
            range->second.first};
  }
  if (typeOf(source).mayBe(rt::numberKinds))
    source = call(support::sequenceOf, {source});
  return {source, {.length = call(support::turnsOver, {source})}};
}

Translator::Sequence Translator::sequenceOrTextsOf(ValueId source) {
  if (!textLists_.contains(source))
    return sequenceOf(source);
  return {source,
          {.list = textLists_.at(source), .element = Kind::Text, .length = lengthOf(source)}};
}

/// From what the source gives, which is the index unless it is a List.
ValueId Translator::elementOfTurn(const Sequence &sequence, ValueId given) {
  if (!sequence.source.list)
    return elementAt(sequence.whole, given);
  return sequence.source.list == sequence.whole ? given : partOfTexts(sequence.whole, given);
}

void Translator::startTurn(const LoopVariables &outside, ValueId index) {
  context_.variables.outer = byKind(
      outside.index, Kind::None, [&](ValueId) { return integer(0); },
      [](ValueId known) { return known; });
  context_.variables.index = index;
  ++context_.loopDepth;
}

void Translator::setCurrent(ValueId current, std::optional<ValueId> second) {
  context_.variables.current = current;
  context_.variables.second = second.value_or(none());
}

void Translator::forEach(const Sequence &sequence, const stack::Path::Visit &turn) {
  path_.forEach(sequence.source, [&](ValueId given, ValueId index, Label end) {
    within([&] {
      const ValueId element = elementOfTurn(sequence, given);
      startTurn(context_.variables, index);
      setCurrent(element);
      turn(element, index, end);
    });
  });
}

void Translator::forEachIndex(ValueId count, const std::function<void(ValueId)> &turn) {
  const ValueId natural =
      call(ir::op::choose, {call(ir::op::isLess, {count, integer(0)}), integer(0), count});
  const ValueId turns =
      sequenceOf(makeRange(integer(0), onInts(ir::op::absolute, {natural}))).source.length;
  path_.forEach({.length = turns}, [&](ValueId, ValueId index, Label) {
    within([&] {
      startTurn(context_.variables, index);
      turn(index);
    });
  });
}

void Translator::withResult(ValueId element, const Callee &body, const stack::Path::Case &take) {
  path_.scope([&](Label cancelled) {
    path_.push(element);
    runUnder(Catcher::Other, body, cancelled);
    take(path_.pop());
  });
}

void Translator::append(const Variable &list, ValueId element) {
  list.set(call(Op::append, {*list, built(element)}));
}

void Translator::loop(Op overload, const Operands &operands) {
  const bool takesBlock = !operands.empty() && typeOf(operands.back()).is(rt::stax::blockKind);
  const Callee body = takesBlock ? calleeOf(operands.back()) : restOfSequence();
  switch (overload) {
  case Op::map:
  case Op::mapRest:
    mapOrFilter(operands[0], body, /*filters=*/false, /*prints=*/!takesBlock);
    break;
  case Op::filter:
  case Op::filterRest:
    mapOrFilter(operands[0], body, /*filters=*/true, /*prints=*/!takesBlock);
    break;
  case Op::forEach:
  case Op::forEachRest:
    forEach(sequenceOrTextsOf(operands[0]), [&](ValueId element, ValueId, Label) {
      path_.push(element);
      runCaught(Catcher::Other, body);
    });
    break;
  case Op::reduce:
  case Op::reduceRest: reduce(operands[0], body, /*prints=*/!takesBlock); break;
  case Op::crossMap:
  case Op::crossMapRest: crossMap(operands[0], operands[1], body, /*prints=*/!takesBlock); break;
  case Op::forever:
  case Op::foreverRest: repeatWhile(body, /*tests=*/false); break;
  case Op::doWhile:
  case Op::doWhileRest: repeatWhile(body, /*tests=*/true); break;
  case Op::times:
    forEachIndex(operands[1], [&](ValueId) { runCaught(Catcher::Other, calleeOf(operands[0])); });
    return;
  case Op::timesInput:
    functions_.found.tellsStacksApart = true;
    path_.spillLower();
    ++path_.stackUses;
    forEachIndex(call(support::popRepetitions), [&](ValueId) { runCaught(Catcher::None, body); });
    break;
  case Op::timesRest:
    forEachIndex(operands[0], [&](ValueId index) {
      setCurrent(call(ir::op::add, {index, integer(1)}));
      runThrough(body);
    });
    break;
  default: search(overload, operands, body);
  }
  if (!takesBlock)
    path_.jump(context_.end);
}

/// Whether a block starts by naming its element with a register that nothing else reads. Then no
/// turn depends on another, and what the last one leaves there does not matter.
bool Translator::isPrivateTo(const Body &body, std::string_view store,
                             std::initializer_list<std::string_view> loads) const {
  const rt::stax::Sequence &block = syntax_[body.sequence];
  if (block.tokens.empty() || block.tokens[0].text != store || facts_.blocksEscape)
    return false;
  return std::ranges::all_of(
      loads, [&](std::string_view load) { return functions_.occursOnlyWithin(load, block.text); });
}

std::optional<ValueId> Translator::asPipeline(const Sequence &sequence, const Callee &body,
                                              bool filters) {
  if (!body.body)
    return std::nullopt;
  const std::array registers = {*x_, *y_};
  const std::optional<ValueId> made =
      path_.asStep(sequence.source, filters, [&](ValueId turn, ValueId index) {
        ValueId result{};
        within([&] {
          const ValueId element = elementOfTurn(sequence, turn);
          startTurn(context_.variables, index);
          setCurrent(element);
          path_.push(element);
          // Nothing closes this label, so a cancel shows as a jump out of the body.
          runUnder(Catcher::Other, body, context_.cancelled);
          result = filters ? truthOf(path_.pop()) : built(path_.pop());
          if (isPrivateTo(*body.body, "X", {"x", "|x", "|X"}))
            x_.set(registers[0]);
          if (isPrivateTo(*body.body, "Y", {"y", "|y", "|Y"}))
            y_.set(registers[1]);
        });
        return result;
      });
  if (!made || !filters)
    return made;
  if (sequence.source.list)
    return sequence.source.list == sequence.whole ? *made : partOfTexts(sequence.whole, *made);

  // What has passed the filter is the numbers of turns.
  ir::Builder builder = path_.builder();
  auto &pipeline = std::get<ir::Pipeline>(builder.block().nodes.back().operation);
  ir::Block lookUp = builder.bodyAfter(pipeline.lastPart());
  for (const ValueId parameter : lookUp.parameters)
    path_.version().setRange(parameter, path_.version()[pipeline.steps[0].body->index()].range);
  path_.tryOut(lookUp, [&] { lookUp.yields = {elementOfTurn(sequence, lookUp.element())}; });
  path_.version()[*made].type =
      Type::listOf(builder.addStep(pipeline, ir::StepKind::Map, std::move(lookUp)).output);
  return made;
}

void Translator::mapOrFilter(ValueId source, const Callee &body, bool filters, bool prints) {
  const Sequence sequence = sequenceOrTextsOf(source);

  if (const std::optional<ValueId> list =
          prints ? std::nullopt : asPipeline(sequence, body, filters)) {
    path_.push(*list);
    return;
  }
  const Variable results(path_, prints ? none() : emptyArray(), prints ? Kind::None : anyArray());
  const auto keep = [&](ValueId value) {
    prints ? print(value, /*endsLine=*/true) : append(results, value);
  };
  forEach(sequence, [&](ValueId element, ValueId, Label) {
    withResult(element, body, [&](ValueId result) {
      filters ? path_.branch(truthOf(result), [&] { keep(element); }) : keep(result);
    });
  });
  if (!prints)
    path_.push(*results);
}

void Translator::reduce(ValueId source, const Callee &body, bool prints) {
  const Sequence sequence = sequenceOf(source);
  // The first element is taken within the loop, so that the array is used only once, and can fuse.
  // Until then, something must hold its place on the stack.
  const ir::Range turns{0,
                        path_.version()[sequence.source.length].range.value_or(ir::Range()).high};
  const Variable seen(path_, integer(0), Kind::Integer, turns);
  path_.push(placeholderOf(sequence.source.list ? sequence.source.element
                                                : typeOf(elementOfTurn(sequence, integer(0)))));
  path_.scope([&](Label cancelled) {
    forEach(sequence, [&](ValueId element, ValueId index, Label) {
      seen.set(call(ir::op::add, {index, integer(1)}));
      path_.branch(
          truthOf(index),
          [&] {
            context_.variables.index =
                onInts(ir::op::absolute, {call(ir::op::subtract, {index, integer(1)})});
            path_.push(element);
            runUnder(Catcher::Other, body, cancelled);
          },
          [&] {
            path_.pop();
            path_.push(element);
          });
    });
    path_.branch(
        truthOf(*seen), [] {},
        [&] {
          call(support::requireElement, {emptyArray()});
          path_.markUnreachable();
        });
    if (prints)
      path_.branch(call(ir::op::isGreater, {*seen, integer(1)}),
                   [&] { call(Op::printLine, {path_.pop()}); });
  });
}

ValueId Translator::placeholderOf(Type type) {
  if (type.mayBe(Kind::Integer))
    return integer(0);
  if (type.mayBe(Kind::Float))
    return path_.version().addConstant(0.0);
  return type.mayBe(Kind::Fraction) ? call(Op::intFraction, {integer(0)}) : emptyArray();
}

void Translator::crossMap(ValueId outer, ValueId inner, const Callee &body, bool prints) {
  const Sequence columns = sequenceOf(inner);
  const Type widest = prints ? Kind::None : anyArray();
  const Variable rows(path_, prints ? none() : emptyArray(), widest);
  forEach(sequenceOf(outer), [&](ValueId left, ValueId, Label) {
    const Variable row(path_, prints ? none() : emptyArray(), widest);
    forEach(columns, [&](ValueId right, ValueId, Label) {
      setCurrent(left, right);
      path_.push(left);
      withResult(right, body, [&](ValueId result) {
        prints ? void(call(Op::print, {call(Op::wrap, {built(result)})})) : append(row, result);
      });
    });
    prints ? void(call(Op::printLineFeed)) : append(rows, *row);
  });
  if (!prints)
    path_.push(*rows);
}

void Translator::repeatWhile(const Callee &body, bool tests) {
  const Variable index(path_, integer(0), Kind::Integer, ir::Range{0, rt::stax::mostTurns});
  path_.loop([&](Label end) {
    within([&] {
      startTurn(context_.variables, *index);
      runUnder(Catcher::Other, body, end);
      if (tests)
        path_.branch(truthOf(path_.pop()), [] {}, [&] { path_.jump(end); });
      if (facts_.usesIndex)
        index.set(call(ir::op::add, {*index, integer(1)}));
    });
  });
}

} // namespace ltn::stax
