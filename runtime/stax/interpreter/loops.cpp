// The overloads that run a block, or the rest of their sequence, again and again.
#include "runtime/platform/invariant.h"
#include "runtime/stax/arrays.h"
#include "runtime/stax/interpreter/interpreter.h"
#include "runtime/stax/overloads.h"
#include "runtime/stax/ranges.h"
#include "runtime/stax/support.h"

namespace ltn::rt::stax {
namespace {

/// Calls `visit` with each element, for as long as that returns true.
void whileVisiting(Held source, const auto &visit) {
  const Owned sequence = sequenceOf(source);
  const int64_t length = countOf(lengthOf(sequence));
  for (int64_t position = 0; position < length && visit(elementOf(sequence, integer(position)));)
    ++position;
}

} // namespace

Interpreter::Flow Interpreter::loop(Op op, Operands &operands, Body rest) {
  const auto &[a, b, c, unused] = operands;
  const auto give = [&](Owned result) { machine_.push(std::move(result)); };
  switch (op) {
  case Op::map:
  case Op::filter: mapOrFilter(a, bodyOf(b), op == Op::filter, /*prints=*/false); break;
  case Op::mapRest:
  case Op::filterRest:
    mapOrFilter(a, rest, op == Op::filterRest, /*prints=*/true);
    return Flow::Ended;
  case Op::forEach: forEach(a, bodyOf(b)); break;
  case Op::forEachRest: forEach(a, rest); return Flow::Ended;
  case Op::reduce: reduce(a, bodyOf(b), /*prints=*/false); break;
  case Op::reduceRest: reduce(a, rest, /*prints=*/true); return Flow::Ended;
  case Op::crossMap: crossMap(a, b, bodyOf(c), /*prints=*/false); break;
  case Op::crossMapRest: crossMap(a, b, rest, /*prints=*/true); return Flow::Ended;
  case Op::forever:
  case Op::doWhile: repeatWhile(bodyOf(a), op == Op::doWhile); break;
  case Op::foreverRest:
  case Op::doWhileRest: repeatWhile(rest, op == Op::doWhileRest); return Flow::Ended;
  case Op::times: repeat(b, bodyOf(a), Catcher::Other, /*setsCurrent=*/false); break;
  case Op::timesInput:
    repeat(popRepetitions(), bodyOf(a), Catcher::None, /*setsCurrent=*/false);
    break;
  case Op::timesRest:
    return repeat(a, rest, catcher_, /*setsCurrent=*/true) == Flow::Done ? Flow::Ended
                                                                         : Flow::Cancelled;

  case Op::takeWhile: give(fitLeft(a, countWhile(a, bodyOf(b), /*fromEnd=*/false, true))); break;
  case Op::dropWhile: give(dropStart(a, countWhile(a, bodyOf(b), /*fromEnd=*/false, true))); break;
  case Op::takeLastWhile:
    give(fitRight(a, countWhile(a, bodyOf(b), /*fromEnd=*/true, true)));
    break;
  case Op::dropLastWhile: give(dropEnd(a, countWhile(a, bodyOf(b), /*fromEnd=*/true, true))); break;
  case Op::firstMatch:
  case Op::lastMatch:
    if (const Owned missed = countWhile(a, bodyOf(b), op == Op::lastMatch, false);
        ordering(missed, lengthOf(a)) < 0)
      give(at(a, op == Op::lastMatch ? negate(increment(missed)) : missed));
    break;

  case Op::maximaBy:
  case Op::minimaBy:
    give(extremesByKeys(keyedBy(a->list(), bodyOf(b))->list(),
                        integer(op == Op::maximaBy ? 1 : -1)));
    break;
  case Op::groupBy: give(groupByKeys(keyedBy(a->list(), bodyOf(b))->list())); break;
  case Op::cutBefore: give(cutByKeys(keyedBy(charactersOf(a)->list(), bodyOf(b))->list())); break;
  case Op::cutBetween: cutBetween(charactersOf(a)->list(), bodyOf(b)); break;

  case Op::sortBy:
  case Op::findAllBy: {
    ListBuilder keys;
    if (resultsFor(a->list(), bodyOf(b), [&](Owned key) { keys.add(built(std::move(key))); }) !=
        Flow::Done)
      return Flow::Cancelled;
    give(op == Op::sortBy ? sortByKeys(a->list(), keys.finish()->list())
                          : truePositions(keys.finish()->list()));
    break;
  }
  case Op::scan: return scan(a->list(), bodyOf(b));
  case Op::findBy: return findBy(a, bodyOf(b));
  case Op::regexReplaceBy: return replaceMatches(a->list(), b->list(), bodyOf(c));
  case Op::modify: return modify(a, bodyOf(b));
  default: reportBug("a control overload is not implemented");
  }
  return Flow::Done;
}

std::optional<Owned> Interpreter::resultFor(Loop &loop, Value element, Body body) {
  loop.startTurn(element);
  machine_.push(element);
  return runUnder(Catcher::Other, body) ? std::nullopt : std::optional(machine_.pop());
}

void Interpreter::mapOrFilter(Held source, Body body, bool filters, bool prints) {
  Loop loop(*this);
  ListBuilder results;
  whileVisiting(source, [&](const Owned &element) {
    const std::optional<Owned> result = resultFor(loop, element, body);
    if (result && (!filters || isTrue(*result))) {
      const Owned kept = filters ? element : built(*result);
      prints ? machine_.print(kept, /*endsLine=*/true) : results.add(kept);
    }
    return true;
  });
  if (!prints)
    machine_.push(results.finish());
}

void Interpreter::forEach(Held source, Body body) {
  Loop loop(*this);
  whileVisiting(source, [&](const Owned &element) {
    loop.startTurn(element);
    machine_.push(element);
    runUnder(Catcher::Other, body);
    return true;
  });
}

void Interpreter::reduce(Held source, Body body, bool prints) {
  requireElement(sequenceOf(source));
  Loop loop(*this);
  int64_t seen = 0;
  bool isCancelled = false;
  whileVisiting(source, [&](const Owned &element) {
    machine_.push(element);
    if (++seen > 1) {
      loop.startTurn(element);
      isCancelled = runUnder(Catcher::Other, body);
    }
    return !isCancelled;
  });
  if (prints && seen > 1 && !isCancelled)
    machine_.print(machine_.pop(), /*endsLine=*/true);
}

void Interpreter::crossMap(Count outer, Count inner, Body body, bool prints) {
  const Owned columns = sequenceOf(inner);
  Loop overRows(*this);
  ListBuilder rows;
  whileVisiting(outer, [&](const Owned &left) {
    overRows.startTurn();
    Loop overColumns(*this);
    ListBuilder row;
    whileVisiting(columns, [&](const Owned &right) {
      overColumns.startTurn(left, right);
      machine_.main.addAll({{left, right}});
      if (runUnder(Catcher::Other, body))
        return true;
      const Owned result = built(machine_.pop());
      prints ? machine_.print(wrap(result), /*endsLine=*/false) : row.add(result);
      return true;
    });
    prints ? machine_.print(empty(), /*endsLine=*/true) : rows.add(row.finish());
    return true;
  });
  if (!prints)
    machine_.push(rows.finish());
}

Owned Interpreter::countWhile(Seq sequence, Body body, bool fromEnd, bool wanted) {
  Loop loop(*this);
  int64_t count = 0;
  whileVisiting(fromEnd ? reverse(sequence) : Owned(sequence), [&](const Owned &element) {
    const std::optional<Owned> result = resultFor(loop, element, body);
    const bool goesOn = (result && isTrue(*result)) == wanted;
    count += goesOn ? 1 : 0;
    return goesOn;
  });
  return integer(count);
}

Owned Interpreter::keyedBy(Arr list, Body body) {
  Loop loop(*this);
  ListBuilder keyed;
  for (const Value element : list) {
    if (const std::optional<Owned> key = resultFor(loop, element, body))
      keyed.addAll({{element, built(*key)}});
  }
  return keyed.finish();
}

void Interpreter::cutBetween(Arr list, Body body) {
  if (list.length == 0) {
    machine_.push(wrap(list));
    return;
  }
  Loop loop(*this);
  ListBuilder keyed;
  keyed.addAll({{list[0], integer(0)}});
  for (int64_t position = 1; position < list.length; ++position) {
    loop.startTurn(list[position - 1], list[position]);
    machine_.main.addAll(list.items().subspan(position - 1, 2));
    if (!runUnder(Catcher::Other, body))
      keyed.addAll({{list[position], verdict(isTrue(machine_.pop()))}});
  }
  machine_.push(cutByKeys(keyed.finish()->list()));
}

void Interpreter::repeatWhile(Body body, bool tests) {
  Loop loop(*this);
  do
    loop.startTurn();
  while (!runUnder(Catcher::Other, body) && (!tests || isTrue(machine_.pop())));
}

Interpreter::Flow Interpreter::repeat(Int count, Body body, Catcher catcher, bool setsCurrent) {
  Loop loop(*this);
  for (int64_t turn = 1; turn <= countOf(count); ++turn) {
    setsCurrent ? loop.startTurn(integer(turn)) : loop.startTurn();
    // Of the three that repeat so, the one that sets `_` is also the transparent one.
    if (runUnder(catcher, body) && setsCurrent && catcher != Catcher::None)
      return Flow::Cancelled;
  }
  return Flow::Done;
}

Interpreter::Flow Interpreter::resultsFor(Arr list, Body body,
                                          const std::function<void(Owned)> &take) {
  Loop loop(*this);
  for (const Value element : list) {
    loop.startTurn(element);
    machine_.push(element);
    if (runThrough(body) == Flow::Cancelled)
      return Flow::Cancelled;
    take(machine_.pop());
  }
  return Flow::Done;
}

Interpreter::Flow Interpreter::scan(Arr list, Body body) {
  if (list.length < 2) {
    machine_.push(Value(list));
    return Flow::Done;
  }
  Loop loop(*this);
  ListBuilder results;
  results.add(list[0]);
  machine_.push(list[0]);
  for (const Value element : list.items().subspan(1)) {
    loop.startTurn(element);
    machine_.push(element);
    if (runThrough(body) == Flow::Cancelled)
      return Flow::Cancelled;
    results.add(built(machine_.peek()));
  }
  machine_.pop();
  machine_.push(results.finish());
  return Flow::Done;
}

Interpreter::Flow Interpreter::findBy(Seq sequence, Body body) {
  const Catcher catcher = catcher_ == Catcher::Other ? Catcher::Other : Catcher::Find;
  Loop loop(*this);
  int64_t found = -1;
  bool isAbandoned = false;
  whileVisiting(sequence, [&](const Owned &element) {
    loop.startTurn(element);
    machine_.push(element);
    if (runUnder(catcher, body))
      isAbandoned = catcher == Catcher::Other;
    else if (isTrue(machine_.pop()))
      found = variables.index.value_or(0);
    return !isAbandoned && found < 0;
  });
  if (!isAbandoned)
    machine_.push(integer(found));
  return isAbandoned ? Flow::Cancelled : Flow::Done;
}

Interpreter::Flow Interpreter::replaceMatches(Str text, Str pattern, Body body) {
  const Owned pieces = cutAtMatches(text, pattern);
  const Owned matches = everyNth(dropFirst(pieces)->list(), integer(2));
  ListBuilder result;
  result.add(pieces->list()[0]);
  const Flow flow = resultsFor(matches->list(), body, [&](Owned replacement) {
    result.add(replacementText(built(std::move(replacement))));
    result.add(pieces->list()[result.size()]);
  });
  if (flow == Flow::Done)
    machine_.push(flatText(result.finish()->list()));
  return flow;
}

Interpreter::Flow Interpreter::modify(Count last, Body body) {
  const Owned places = placesFor(last);
  Owned list = arrayToChange(machine_.pop());
  Loop loop(*this);
  for (const Value target : places->list()) {
    const Owned old = elementAtPlace(list->list(), target);
    loop.setCurrent(old);
    variables.index = indexOfPlace(list->list(), target)->small();
    machine_.push(old);
    const bool isCancelled = runUnder(catcher_, body);
    if (isCancelled && catcher_ != Catcher::None)
      return Flow::Cancelled;
    list = assignAt(std::move(list), target, isCancelled ? old : built(machine_.pop()));
  }
  machine_.push(std::move(list));
  return Flow::Done;
}

} // namespace ltn::rt::stax
