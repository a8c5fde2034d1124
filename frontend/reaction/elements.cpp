// The elements. With a few operands they become operations on values; with many, or with a count
// from the stack, the runtime does them on its own stack.
#include "frontend/reaction/translator.h"
#include "runtime/value/compare.h"
#include "runtime/value/list.h"

namespace ltn::reaction {
namespace {

constexpr int64_t mostOperandsHeld = 8;

} // namespace

Type anyItem() {
  Type type;
  for (int level = 0; level < Type::levelCount; ++level)
    type = Type(Kind::Integer) | Kind::Text | Type::listOf(type);
  return type;
}

ValueId Translator::popAs(Kind kind) {
  const ValueId value = path_.pop();
  const stack::Path::Variable checked(path_, value, anyItem());
  ValueId sample = kind == Kind::Text ? shared_.literalFor(0) : integer(0);
  sample = kind == Kind::List ? shared_.version.addConstant(rt::emptyList()) : sample;
  path_.switchOn(
      value, kind, [&](ValueId narrowed) { checked.set(narrowed); },
      [&](ValueId other) {
        path_.call(primitives::expect, {other, sample});
        path_.markUnreachable();
      });
  return path_.isReachable() ? *checked : sample;
}

ValueId Translator::truthOf(ValueId value) {
  return path_.typeOf(value).mayBe(Kind::Text)
             ? path_.call(primitives::isTruthy, {value}, Kind::Bool)
             : path_.call(ir::op::isTrue, {value});
}

ValueId Translator::withItem(ValueId list, ValueId item) {
  return path_.call(primitives::withItem, {list, item},
                    path_.typeOf(list) | Type::listOf(path_.typeOf(item)));
}

void Translator::perform(const Action &action, bool isTail) {
  translateAction(action, isTail);
  if (path_.isReachable() && path_.knownDepth() > 0)
    shared_.version.noteTypeAt(action.span, path_.known(0));
}

void Translator::translateAction(const Action &action, bool isTail) {
  --shared_.budget;
  path_.origin = {.span = action.span, .extent = action.span, .subject = action.label};
  const auto shuffle = [&](size_t taken, std::initializer_list<size_t> depths) {
    std::array<ValueId, 3> values{};
    std::generate_n(values.begin(), taken, [&] { return path_.pop(); });
    for (const size_t depth : depths)
      path_.push(values[depth]);
  };
  const auto count = [&] {
    return action.takesCount ? path_.call(primitives::expectCount, {path_.pop()}, Kind::Integer)
                             : shared_.version.addConstant(action.count);
  };
  const bool isBare = !action.takesCount && action.count->isNone();
  switch (action.op) {
  case Op::number: path_.push(isBare ? integer(0) : count()); break;
  case Op::drop: shuffle(1, {}); break;
  case Op::copy: shuffle(1, {0, 0}); break;
  case Op::swap: shuffle(2, {0, 1}); break;
  case Op::rotate: shuffle(3, {0, 2, 1}); break;
  case Op::quote: path_.push(shared_.literalFor(action.sequence)); break;
  case Op::call: runSequence(action.sequence, isTail); break;
  case Op::run: runCode(popAs(Kind::Text), isTail); break;
  case Op::choose: {
    const ValueId otherwise = popAs(Kind::Text);
    const ValueId ifTrue = popAs(Kind::Text);
    const ValueId condition = truthOf(path_.pop());
    path_.push(path_.call(ir::op::choose, {condition, ifTrue, otherwise}));
    choices_[path_.known(0)] = {condition, ifTrue, otherwise};
    break;
  }
  case Op::light:
    path_.push(isBare ? path_.call(primitives::readOne, {}, Kind::Integer)
                      : path_.call(primitives::listOfBytes,
                                   {path_.call(primitives::readMany, {count()}, Kind::Text)},
                                   Type::listOf(Kind::Integer)));
    break;
  case Op::filter:
  case Op::map:
  case Op::fold:
  case Op::foldBack: loopOverItems(action.op); break;
  default:
    if (isBare && action.op != Op::spread)
      performOnFew(action.op, std::nullopt);
    else if (action.count->isSmall() && action.count->small() <= mostOperandsHeld &&
             action.op != Op::head && action.op != Op::tail)
      performOnFew(action.op, action.count->small());
    else
      onRunTimeStack(action.op, count());
  }
}

void Translator::onRunTimeStack(Op op, ValueId count) {
  using namespace primitives;
  static const std::map<Op, const ir::Primitive *> functions = {
      {Op::add, &add},           {Op::subtract, &subtract}, {Op::negate, &negate},
      {Op::multiply, &multiply}, {Op::divide, &divide},     {Op::gather, &gather},
      {Op::spread, &spread},     {Op::append, &append},     {Op::head, &head},
      {Op::tail, &tail},         {Op::heat, &heat}};
  path_.surrenderStacks();
  path_.call(*functions.at(op), {count}, Kind::None);
}

void Translator::performOnFew(Op op, std::optional<size_t> count) {
  const bool combines =
      op == Op::add || op == Op::subtract || op == Op::multiply || op == Op::divide;
  if (!count && (combines || op == Op::head || op == Op::tail)) {
    combines ? combineLeaves(op) : takeFromEnd(op == Op::tail);
    return;
  }
  std::vector<ValueId> operands(count.value_or(op == Op::gather ? 0 : 1));
  std::generate(operands.rbegin(), operands.rend(),
                [&] { return combines || op == Op::negate ? popAs(Kind::Integer) : path_.pop(); });
  if (op == Op::gather || op == Op::append) {
    ValueId list =
        op == Op::append ? popAs(Kind::List) : path_.call(primitives::emptyItems, {}, Kind::List);
    for (const ValueId item : operands)
      list = withItem(list, item);
    path_.push(list);
    return;
  }
  for (bool isFirst = true; const ValueId operand : operands) {
    if (op == Op::heat)
      path_.call(primitives::write, {operand}, Kind::None);
    else if (op == Op::negate)
      path_.push(combine(Op::subtract, integer(0), operand));
    else
      path_.push(std::exchange(isFirst, false) ? operand : combine(op, path_.pop(), operand));
  }
}

ValueId Translator::combine(Op op, ValueId left, ValueId right) {
  const auto isSame = [&](ValueId one, ValueId other) {
    const auto &[first, second] =
        std::pair(shared_.version[one].constant, shared_.version[other].constant);
    return one == other || (first && second && rt::areEqual(*first, *second));
  };
  if (op == Op::add)
    return path_.call(ir::op::add, {left, right});
  const auto division = divisions_.find(op == Op::multiply ? left : right);
  if (op == Op::subtract) {
    if (division != divisions_.end() && division->second.isMultipliedBack &&
        division->second.dividend == left)
      return path_.call(ir::op::remainder, {left, division->second.divisor}, Kind::Integer);
    return path_.call(ir::op::subtract, {left, right});
  }
  if (op == Op::multiply) {
    const ValueId product = path_.call(ir::op::multiply, {left, right});
    if (division != divisions_.end() && !division->second.isMultipliedBack &&
        isSame(division->second.divisor, right))
      divisions_[product] = {division->second.dividend, right, /*isMultipliedBack=*/true};
    return product;
  }

  const ir::MaybeRange range = shared_.version[right].range;
  const bool mayBeZero = !range || (range->low <= 0 && range->high >= 0);
  const ValueId divisor =
      mayBeZero ? path_.call(primitives::expectDivisor, {right}, Kind::Integer) : right;
  const ValueId quotient = path_.call(ir::op::quotient, {left, divisor}, Kind::Integer);
  if (!mayBeZero)
    divisions_[quotient] = {left, right, /*isMultipliedBack=*/false};
  return quotient;
}

void Translator::combineLeaves(Op op) {
  const ValueId list = popAs(Kind::List);
  const bool isFlat = path_.typeOf(list) == Type::listOf(Kind::Integer);
  const ir::Primitive *function =
      op == Op::subtract ? &primitives::differenceOfLeaves : &primitives::quotientOfLeaves;
  if (op == Op::add)
    function = isFlat ? &ir::op::sum : &primitives::sumOfLeaves;
  else if (op == Op::multiply)
    function = isFlat ? &ir::op::product : &primitives::productOfLeaves;
  path_.push(path_.call(*function, {list}, Kind::Integer));
}

void Translator::takeFromEnd(bool isLast) {
  const ValueId list = popAs(Kind::List);
  const Type element = path_.typeOf(list).element();
  path_.branch(
      element.isImpossible() ? shared_.version.addConstant(rt::Value::ofBool(false))
                             : truthOf(list),
      [] {},
      [&] {
        path_.builder().fail("wanted a List with an item, got the empty List");
        path_.markUnreachable();
      });
  if (!path_.isReachable())
    return;
  const ValueId rest = path_.call(
      ir::op::absolute, {combine(Op::subtract, path_.call(ir::op::length, {list}), integer(1))});
  path_.push(path_.call(ir::op::item, {list, isLast ? rest : integer(0)}));
  path_.push(path_.call(isLast ? ir::op::take : ir::op::drop, {list, isLast ? rest : integer(1)}));
}

void Translator::loopOverItems(Op op) {
  const ir::Origin origin = path_.origin;
  const bool folds = op == Op::fold || op == Op::foldBack;
  ValueId list = popAs(Kind::List);
  const stack::Path::Variable total(
      path_, folds ? path_.pop() : path_.call(primitives::emptyItems, {}, Kind::List),
      folds ? anyItem() : anyItem().narrowedTo(Kind::List));
  const ValueId code = popAs(Kind::Text);
  if (path_.typeOf(list).element().isImpossible()) {
    path_.push(*total);
    return;
  }
  list = op == Op::foldBack ? path_.call(ir::op::reverse, {list}) : list;
  const stack::Path::Source source{.list = list,
                                   .element = path_.typeOf(list).element(),
                                   .length = path_.call(ir::op::length, {list})};
  const auto resultFor = [&](ValueId item) {
    path_.push(item);
    runCode(code, /*isTail=*/false);
    path_.origin = origin;
    const ValueId result = path_.pop();
    return op == Op::filter ? truthOf(result) : result;
  };
  inLoop([&] {
    const std::optional<ValueId> made =
        folds ? std::nullopt : path_.asStep(source, op == Op::filter, [&](ValueId item, ValueId) {
          return resultFor(item);
        });
    if (made) {
      total.set(*made);
      return;
    }
    path_.forEach(source, [&](ValueId item, ValueId, stack::Label) {
      if (folds)
        path_.push(*total);
      const ValueId result = resultFor(item);
      if (op == Op::filter)
        path_.branch(result, [&] { total.set(withItem(*total, item)); });
      else
        total.set(folds ? result : withItem(*total, result));
    });
  });
  path_.push(*total);
}

} // namespace ltn::reaction
