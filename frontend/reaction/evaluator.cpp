#include "frontend/reaction/evaluator.h"

#include "runtime/platform/concat.h"
#include "runtime/platform/stack.h"
#include "runtime/reaction/functions.h"
#include "runtime/value/show.h"
#include "runtime/value/update.h"

namespace ltn::reaction {
namespace {

using namespace rt::reaction;

rt::Owned popCode() { return expect(pop(), makeCode(0)); }
size_t sequenceOfCode(rt::Value code) { return numberOfCode(code)->small(); }

std::string showValue(rt::Value value, int depth) {
  constexpr int64_t mostItems = 12;
  constexpr int deepest = 3;
  if (!value.isList())
    return value.isText() ? concat("code ", sequenceOfCode(value)) : rt::preview(value);
  const rt::Values items =
      value.list().items().first(depth < deepest ? std::min(value.list().length, mostItems) : 0);
  return concat('[',
                joined(items, ", ", [&](rt::Value item) { return showValue(item, depth + 1); }),
                std::ssize(items) < value.list().length ? "…]" : "]");
}

} // namespace

void Evaluator::runProgram(size_t sequence) {
  runOnStack(stack_, [&] { run(sequence); });
}

std::string Evaluator::showStack() const {
  constexpr int64_t most = 8;
  return concat(stack_.size() > most ? "… " : "",
                joined(stack_.items().last(std::min(stack_.size(), most)), " ",
                       [](rt::Value value) { return showValue(value, 0); }));
}

void Evaluator::run(size_t sequence) {
  rt::requireStackRoom();
  // A call is put off until it is known whether anything follows it. If nothing does, it is a tail
  // call, and takes this one's place.
  for (std::optional<size_t> next = sequence; next;) {
    for (const Run &term : sequences_[*std::exchange(next, std::nullopt)].runs) {
      for (int64_t turn = 0; turn < term.repeats; ++turn) {
        for (const Action &each : term.actions) {
          for (int64_t repeat = 0; repeat < each.repeats; ++repeat) {
            if (next)
              run(*next);
            next = perform(each);
            if (observer)
              observer(each);
          }
        }
      }
    }
  }
}

std::optional<size_t> Evaluator::perform(const Action &performed) {
  action_ = &performed;
  const rt::Owned count = performed.takesCount ? expectCount(pop()) : performed.count;
  const auto shuffle = [](size_t taken, std::initializer_list<size_t> depths) {
    std::array<rt::Owned, 3> values;
    std::generate_n(values.begin(), taken, pop);
    for (const size_t depth : depths)
      push(values[depth]);
  };
  switch (performed.op) {
  case Op::number: push(count->isNone() ? rt::Owned(rt::Value::ofSmall(0)) : count); break;
  case Op::add: add(count); break;
  case Op::subtract: subtract(count); break;
  case Op::negate: negate(count); break;
  case Op::multiply: multiply(count); break;
  case Op::divide: divide(count); break;
  case Op::gather: gather(count); break;
  case Op::spread: spread(count); break;
  case Op::append: append(count); break;
  case Op::head: head(count); break;
  case Op::tail: tail(count); break;
  case Op::light: light(count); break;
  case Op::heat:
    heat(count);
    hasPrinted_ = true;
    break;
  case Op::drop: shuffle(1, {}); break;
  case Op::copy: shuffle(1, {0, 0}); break;
  case Op::swap: shuffle(2, {0, 1}); break;
  case Op::rotate: shuffle(3, {0, 2, 1}); break;
  case Op::quote: push(makeCode(performed.sequence)); break;
  case Op::call: return performed.sequence;
  case Op::run: return sequenceOfCode(popCode());
  case Op::choose: {
    const rt::Owned otherwise = popCode();
    const rt::Owned ifTrue = popCode();
    push(isTruthy(pop()) ? ifTrue : otherwise);
    break;
  }
  case Op::filter:
  case Op::map:
  case Op::fold:
  case Op::foldBack: loopOverItems(performed.op);
  }
  return std::nullopt;
}

void Evaluator::loopOverItems(Op op) {
  const Action *loop = action_;
  const bool folds = op == Op::fold || op == Op::foldBack;
  rt::Owned items = expect(pop(), rt::emptyList());
  rt::Owned total = folds ? pop() : emptyItems();
  const size_t code = sequenceOfCode(popCode());
  items = op == Op::foldBack ? rt::reversed(items) : items;
  for (const rt::Value item : items->list()) {
    if (folds)
      push(std::exchange(total, {}));
    push(item);
    run(code);
    action_ = loop;
    const rt::Owned result = pop();
    if (folds)
      total = result;
    else if (op == Op::map || isTruthy(result))
      total = withItem(std::move(total), op == Op::map ? rt::Value(result) : item);
  }
  push(total);
}

} // namespace ltn::reaction
