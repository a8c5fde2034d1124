// `g`, which runs a step again and again, and collects the values that appear on top of the stack.
#include "runtime/platform/error.h"
#include "runtime/stax/interpreter/interpreter.h"
#include "runtime/stax/overloads.h"
#include "runtime/stax/ranges.h"
#include "runtime/stax/support.h"

namespace ltn::rt::stax {

using Stop = GeneratorMode::Stop;

struct Interpreter::Generator {
  GeneratorMode mode;
  /// Nothing if the step is empty.
  std::optional<Body> step = {};
  std::optional<Body> filter = {};
  Owned target = {};
  int64_t count = INT64_MAX;
  Owned collected = empty();

  /// Applies the mode's test to a value that passed, and says whether to go on.
  bool offer(Value value, Value previous) {
    if (mode.stop == Stop::AtFixedPoint && !previous.isNone() && isEqual(value, previous))
      return false;
    if (mode.stop == Stop::AtRepeat) {
      const Owned earlier = find(collected->list(), value);
      if (earlier->small() >= 0) {
        collected = mode.keepsOnlyCycle ? dropStart(collected, earlier) : collected;
        return false;
      }
    }
    collected = mode.givesLast ? wrap(value) : append(std::move(collected), value);
    --count;
    return mode.stop != Stop::AtTarget || !isEqual(value, target);
  }
};

Interpreter::Flow Interpreter::generate(const Token &token, Body running, Body rest) {
  const bool isOutermost = syntax_[running.sequence].isOutermost && running.start == 0;
  const bool isShorthand = !isBlock(machine_.peek()) || (token.followsBrace && isOutermost);
  const Flow afterwards = isShorthand ? Flow::Ended : Flow::Done;
  Generator generator{.mode = token.mode.value_or(GeneratorMode())};
  const GeneratorMode &mode = generator.mode;
  if (const Body step = isShorthand ? rest : bodyOf(machine_.pop());
      !syntax_[step.sequence].isEmptyFrom(step.start))
    generator.step = step;
  if (isBlock(machine_.peek()))
    generator.filter = bodyOf(machine_.pop());
  else if (mode.stop == Stop::AtFailure)
    fail("wanted a block as the filter, got none");
  if (mode.stop == Stop::AtTarget)
    generator.target = built(machine_.pop());
  if (mode.stop == Stop::AtCount)
    generator.count = mode.count + (mode.takesCount ? countOf(requireInt(machine_.pop())) : 0);
  if (generator.count == 0) {
    machine_.push(empty());
    return afterwards;
  }

  if (!runRounds(generator) && !mode.pops)
    machine_.pop();
  if (mode.givesLast) {
    machine_.push(requireElements(generator.collected->list())[0]);
  } else if (!isShorthand) {
    machine_.push(generator.collected);
  } else {
    for (const Value value : generator.collected->list())
      machine_.print(value, /*endsLine=*/true);
  }
  return afterwards;
}

bool Interpreter::runRounds(Generator &generator) {
  const GeneratorMode &mode = generator.mode;
  Loop loop(*this);
  Owned previous;
  bool hasCancelled = false;
  for (bool isFirst = true; generator.count > 0; isFirst = false) {
    if (hasCancelled && mode.stop == Stop::AtCancel)
      return true;
    loop.startTurn(machine_.peek());
    if (generator.step && (mode.pops || !isFirst))
      hasCancelled = runUnder(Catcher::Other, *generator.step) || hasCancelled;
    else if (mode.pops || !isFirst)
      performOverload(selectOverload(*findInstruction("^")));
    if (hasCancelled)
      continue;

    const Owned value = built(machine_.peek());
    bool passes = true;
    if (generator.filter) {
      loop.setCurrent(value);
      hasCancelled = runUnder(Catcher::Other, *generator.filter);
      if (hasCancelled)
        continue;
      passes = isTrue(machine_.pop());
      machine_.push(value);
    }
    if (!passes && mode.stop == Stop::AtFailure)
      break;
    if (mode.pops)
      machine_.pop();
    if (const Owned before = std::exchange(previous, value);
        passes && !generator.offer(value, before))
      break;
  }
  return false;
}

} // namespace ltn::rt::stax
