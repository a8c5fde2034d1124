// The loops that use their block's results to find, sort, group or change elements. Most only
// gather those results, and leave the rest to a function of the runtime.
#include "frontend/stax/translate/translator.h"
#include "runtime/stax/support.h"

namespace ltn::stax {

void Translator::search(Op overload, const Operands &operands, const Callee &body) {
  const ValueId a = operands[0];
  const auto give = [&](const auto &function, const Operands &given) {
    path_.push(call(function, given));
  };
  // What comes of keyed elements holds only the elements.
  const auto giveElements = [&](const Callable &function, const Operands &given, ValueId list,
                                int depth) {
    const Type elements = Type::listOf(elementOf(typeOf(list)));
    path_.push(
        path_.call(function.primitive, given, depth == 1 ? elements : Type::listOf(elements)));
  };
  const auto itself = [](ValueId result) { return result; };
  switch (overload) {
  case Op::takeWhile: give(Op::fitLeft, {a, countWhile(a, body, /*fromEnd=*/false, true)}); break;
  case Op::dropWhile: give(Op::dropStart, {a, countWhile(a, body, /*fromEnd=*/false, true)}); break;
  case Op::takeLastWhile:
    give(Op::fitRight, {a, countWhile(a, body, /*fromEnd=*/true, true)});
    break;
  case Op::dropLastWhile:
    give(Op::dropEnd, {a, countWhile(a, body, /*fromEnd=*/true, true)});
    break;
  case Op::firstMatch:
  case Op::lastMatch: {
    const ValueId missed = countWhile(a, body, overload == Op::lastMatch, false);
    const ValueId last = call(ir::op::subtract, {lengthOf(a), integer(1)});
    path_.branch(call(ir::op::isAtMost, {missed, last}), [&] {
      path_.push(elementAt(a, overload == Op::firstMatch ? missed
                                                         : call(ir::op::subtract, {last, missed})));
    });
    break;
  }
  case Op::maximaBy:
  case Op::minimaBy:
    giveElements(support::extremesByKeys,
                 {keyedBy(a, body), integer(overload == Op::maximaBy ? 1 : -1)}, a, 1);
    break;
  case Op::groupBy: giveElements(support::groupByKeys, {keyedBy(a, body)}, a, 2); break;
  case Op::cutBefore: {
    const ValueId list = call(support::charactersOf, {a});
    giveElements(support::cutByKeys, {keyedBy(list, body)}, list, 2);
    break;
  }
  case Op::cutBetween: {
    const ValueId list = call(support::charactersOf, {a});
    path_.branch(
        truthOf(list),
        [&] { giveElements(support::cutByKeys, {keyedByNeighbours(list, body)}, list, 2); },
        [&] { give(Op::wrap, {list}); });
    break;
  }
  case Op::sortBy: give(support::sortByKeys, {a, resultsFor(a, body, itself)}); break;
  case Op::findAllBy: give(Op::truePositions, {resultsFor(a, body, itself)}); break;
  case Op::scan:
    path_.branch(
        call(ir::op::isLess, {lengthOf(a), integer(2)}), [&] { path_.push(a); },
        [&] { scan(a, body); });
    break;
  case Op::findBy: findBy(a, body); break;
  case Op::regexReplaceBy: replaceMatches(a, operands[1], body); break;
  case Op::modify: modify(a, body); break;
  default: rt::reportBug("a control overload is not translated");
  }
}

/// How many elements, from the start or from the end, have a result with that truth.
ValueId Translator::countWhile(ValueId source, const Callee &body, bool fromEnd, bool wanted) {
  const Sequence sequence = sequenceOf(fromEnd ? call(Op::reverse, {source}) : source);
  const Variable count(path_, sequence.source.length, Kind::Integer,
                       ir::Range{0, rt::stax::mostTurns});
  forEach(sequence, [&](ValueId element, ValueId index, Label end) {
    const auto stop = [&] {
      count.set(index);
      path_.jump(end);
    };
    // A cancel counts as false.
    path_.scope([&](Label next) {
      withResult(element, body, [&](ValueId result) {
        path_.branch(truthOf(result), [&] { wanted ? path_.jump(next) : stop(); });
      });
      if (wanted)
        stop();
    });
  });
  return *count;
}

ValueId Translator::keyedBy(ValueId list, const Callee &body) {
  const Variable keyed(path_, emptyArray(), anyArray());
  forEach(sequenceOf(list), [&](ValueId element, ValueId, Label) {
    withResult(element, body, [&](ValueId key) {
      append(keyed, element);
      append(keyed, key);
    });
  });
  return *keyed;
}

/// For a list that is not empty.
ValueId Translator::keyedByNeighbours(ValueId list, const Callee &body) {
  const Variable keyed(path_, call(Op::pair, {elementAt(list, integer(0)), integer(0)}),
                       anyArray());
  forEach(sequenceOf(call(Op::dropFirst, {list})), [&](ValueId element, ValueId index, Label) {
    const ValueId before = elementAt(list, index);
    setCurrent(before, element);
    path_.push(before);
    withResult(element, body, [&](ValueId result) {
      append(keyed, element);
      append(keyed, verdictOf(truthOf(result)));
    });
  });
  return *keyed;
}

/// For a transparent loop.
ValueId Translator::resultsFor(ValueId list, const Callee &body, const Choice &convert) {
  const Variable results(path_, emptyArray(), anyArray());
  forEach(sequenceOf(list), [&](ValueId element, ValueId, Label) {
    path_.push(element);
    runThrough(body);
    append(results, convert(built(path_.pop())));
  });
  return *results;
}

void Translator::scan(ValueId list, const Callee &body) {
  path_.push(elementAt(list, integer(0)));
  const Variable results(path_, call(Op::wrap, {path_.peek()}), anyArray());
  forEach(sequenceOf(call(Op::dropFirst, {list})), [&](ValueId element, ValueId, Label) {
    path_.push(element);
    runThrough(body);
    append(results, path_.peek());
  });
  path_.pop();
  path_.push(*results);
}

void Translator::findBy(ValueId source, const Callee &body) {
  const Variable found(path_, integer(-1), Kind::Integer, ir::Range{-1, rt::stax::mostTurns});
  const bool catches = context_.catcher != Catcher::Other;
  forEach(sequenceOf(source), [&](ValueId element, ValueId index, Label end) {
    path_.scope([&](Label next) {
      path_.push(element);
      runUnder(catches ? Catcher::Find : Catcher::Other, body, catches ? next : context_.cancelled);
      path_.branch(truthOf(path_.pop()), [&] {
        found.set(index);
        path_.jump(end);
      });
    });
  });
  path_.push(*found);
}

void Translator::replaceMatches(ValueId text, ValueId pattern, const Callee &body) {
  const ValueId pieces = call(support::cutAtMatches, {text, pattern});
  const auto everyOther = [&](ValueId list) { return call(Op::everyNth, {list, integer(2)}); };
  const ValueId replacements =
      resultsFor(everyOther(call(Op::dropFirst, {pieces})), body,
                 [&](ValueId result) { return call(support::replacementText, {result}); });
  const ValueId rows = call(Op::pair, {everyOther(pieces), replacements});
  path_.push(call(support::flatText, {call(Op::interleave, {rows})}));
}

void Translator::modify(ValueId last, const Callee &body) {
  const Variable list(path_, emptyArray(), anyArray());
  const LoopVariables outside = context_.variables;
  const auto changeAt = [&](ValueId place) {
    const bool isPosition = typeOf(place).is(Kind::Integer);
    const auto inGeneral = [&] {
      return path_.call(
          support::elementAtPlace.primitive, {*list, place},
          possible(elementOf(isPosition ? typeOf(*list) : anyArray()) | Kind::Integer));
    };
    const ValueId old = isPosition ? elementOr(*list, place, inGeneral) : inGeneral();
    startTurn(outside, facts_.usesIndex ? call(support::indexOfPlace, {*list, place}) : integer(0));
    setCurrent(old);
    const Variable value(path_, old, anyValue());
    path_.scope([&](Label kept) {
      path_.push(old);
      runUnder(context_.catcher, body,
               context_.catcher == Catcher::None ? kept : context_.cancelled);
      value.set(built(path_.pop()));
    });
    list.set(
        call(isPosition ? support::assignAtPosition : support::assignAt, {*list, place, *value}));
  };

  if (typeOf(last).is(Kind::Integer) && path_.knownDepth() > 0 &&
      typeOf(path_.known(0)).kinds().within(rt::stax::arrayKinds)) {
    list.set(built(path_.pop()));
    within([&] { changeAt(last); });
  } else {
    if (typeOf(last).mayBe(Kind::Integer))
      path_.surrenderStacks();
    const ValueId places = call(support::placesFor, {last});
    list.set(call(support::arrayToChange, {path_.pop()}));
    path_.forEach(sequenceOf(places).source,
                  [&](ValueId place, ValueId, Label) { within([&] { changeAt(place); }); });
  }
  path_.push(*list);
}

} // namespace ltn::stax
