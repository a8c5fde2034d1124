// Where types are known, the common overloads become shared primitives. The passes understand
// those, so they are folded, given ranges, fused, and lowered to a few instructions.
#include "frontend/stax/translate/translator.h"

namespace ltn::stax {

namespace op = ir::op;

bool Translator::isQuickOnInts(Op overload) {
  using enum Op;
  constexpr std::array quick = {add,     subtract, multiply, divide, modulo, increment, decrement,
                                double_, halve,    negate,   square, less,   greater,   equal,
                                bitAnd,  bitOr,    bitXor,   isEven, max,    min};
  return std::ranges::count(quick, overload) > 0;
}

std::optional<ValueId> Translator::quickOnInts(Op overload, const Operands &operands) {
  if (!std::ranges::all_of(operands, [&](ValueId each) { return typeOf(each).is(Kind::Integer); }))
    return std::nullopt;
  const auto with = [&](const ir::Primitive &primitive, int64_t second) {
    return onInts(primitive, {operands[0], integer(second)});
  };
  const ir::MaybeRange divisor =
      operands.size() == 2 ? path_.version()[operands[1]].range : std::nullopt;
  switch (overload) {
  case Op::ten: return integer(10);
  case Op::minusOne: return integer(-1);
  case Op::add: return onInts(op::add, operands);
  case Op::subtract: return onInts(op::subtract, operands);
  case Op::multiply: return onInts(op::multiply, operands);
  case Op::increment: return with(op::add, 1);
  case Op::decrement: return with(op::subtract, 1);
  case Op::double_: return with(op::multiply, 2);
  case Op::negate: return with(op::multiply, -1);
  case Op::halve: return with(op::flooredQuotient, 2);
  case Op::square: return onInts(op::multiply, {operands[0], operands[0]});
  case Op::absolute: return onInts(op::absolute, operands);
  case Op::distance: return onInts(op::absolute, {onInts(op::subtract, operands)});
  case Op::max:
  case Op::oldMax:
    return call(op::choose, {call(op::isGreater, operands), operands[0], operands[1]});
  case Op::min:
  case Op::oldMin: return call(op::choose, {call(op::isLess, operands), operands[0], operands[1]});
  case Op::bitAnd: return onInts(op::bitAnd, operands);
  case Op::bitOr: return onInts(op::bitOr, operands);
  case Op::bitXor: return onInts(op::bitXor, operands);
  case Op::gcd: return onInts(op::gcd, operands);
  case Op::less: return verdictOf(call(op::isLess, operands));
  case Op::greater: return verdictOf(call(op::isGreater, operands));
  case Op::equal: return verdictOf(call(op::isEqual, operands));
  case Op::isEven: return onInts(op::negation, {with(op::modulo, 2)});
  case Op::modulo:
    return divisor && divisor->low > 0 ? onInts(op::modulo, operands)
                                       : call(support::moduloOfInts, operands);
  case Op::divide:
    // The shared quotient also gives an infinity or NaN for a divisor of zero.
    return path_.call(op::flooredQuotient, operands,
                      divisor && (divisor->low > 0 || divisor->high < 0)
                          ? Type(Kind::Integer)
                          : Type(Kind::Integer) | Kind::Float);
  case Op::decimalDigits:
  case Op::toBits: {
    const ir::MaybeRange range = path_.version()[operands[0]].range;
    if (!range || range->low < 0 || !range->isSmall())
      return std::nullopt;
    ir::Builder builder = path_.builder();
    const int64_t base = overload == Op::toBits ? 2 : 10;
    const ValueId digits =
        builder.collect(builder.from(ir::SourceKind::Places, {operands[0], integer(base)}));
    path_.version().setRange(digits, ir::Range{0, base - 1});
    return digits;
  }
  case Op::rangeOne: return makeRange(integer(1), checkedCount(operands[0]));
  case Op::rangeZero: return makeRange(integer(0), checkedCount(operands[0]));
  case Op::range:
    call(overload, operands); // Only checks them.
    return makeRange(operands[0],
                     onInts(op::absolute, {onInts(op::subtract, {operands[1], operands[0]})}));
  default: return std::nullopt;
  }
}

std::optional<ValueId> Translator::quickOnFloats(Op overload, const Operands &operands) {
  const auto isFloat = [&](ValueId each) { return typeOf(each).is(Kind::Float); };
  const auto widensPlainly = [&](ValueId each) {
    return !typeOf(each).mayBe(rt::stax::valueKinds - Kind::Integer - Kind::Float);
  };
  if (std::ranges::none_of(operands, isFloat) || !std::ranges::all_of(operands, widensPlainly))
    return std::nullopt;
  const bool areFloats = std::ranges::all_of(operands, isFloat);
  switch (overload) {
  case Op::add: return call(op::add, operands);
  case Op::subtract: return call(op::subtract, operands);
  case Op::multiply: return call(support::productOfFloats, operands);
  case Op::divide: return call(support::quotientOfFloats, operands);
  case Op::square: return call(support::productOfFloats, {operands[0], operands[0]});
  case Op::less:
    return areFloats ? std::optional(verdictOf(call(op::isLess, operands))) : std::nullopt;
  case Op::greater:
    return areFloats ? std::optional(verdictOf(call(op::isGreater, operands))) : std::nullopt;
  default: return std::nullopt;
  }
}

std::optional<ValueId> Translator::quickOnArrays(Op overload, const Operands &operands) {
  const bool holdsInts = operands.size() == 1 && typeOf(operands[0]) == Type::listOf(Kind::Integer);
  switch (overload) {
  case Op::empty: return emptyArray();
  case Op::length: return lengthOf(operands[0]);
  case Op::sum: return holdsInts ? std::optional(onInts(op::sum, operands)) : std::nullopt;
  case Op::maximum:
    return holdsInts ? std::optional(call(support::maximumOfInts, operands)) : std::nullopt;
  case Op::minimum:
    return holdsInts ? std::optional(call(support::minimumOfInts, operands)) : std::nullopt;
  case Op::assign: return call(support::assignAtPosition, operands);
  case Op::product: return holdsInts ? std::optional(onInts(op::product, operands)) : std::nullopt;
  case Op::not_: return onInts(op::negation, {truthOf(operands[0])});
  case Op::at: return elementWrappingAround(operands[0], operands[1]);
  default: return std::nullopt;
  }
}

ValueId Translator::elementWrappingAround(ValueId sequence, ValueId position) {
  const ValueId length = lengthOf(sequence);
  path_.branch(truthOf(length), [] {}, [&] { halt(); });
  const auto atAnyPosition = [&] {
    // It cannot halt now, and so needs nothing spilled.
    return call(Op::at, {sequence, position});
  };
  return typeOf(sequence).is(Kind::List) ? elementOr(sequence, position, atAnyPosition)
                                         : atAnyPosition();
}

/// The element at `position` if that lies within `list`.
ValueId Translator::elementOr(ValueId list, ValueId position,
                              const std::function<ValueId()> &otherwise) {
  const ValueId length = lengthOf(list);
  const Variable element(path_, none(), anyValue());

  path_.branch(
      call(op::both,
           {call(op::isAtLeast, {position, integer(0)}), call(op::isLess, {position, length})}),
      [&] {
        element.set(elementAt(
            list, call(op::assumeWithin, {position, integer(0), integer(rt::maxLength)})));
      },
      [&] { element.set(otherwise()); });
  return *element;
}

/// The overloads whose effect on the stacks is known here, though not in general.
bool Translator::quickOnStack(Op overload, const Operands &operands) {
  const auto popIntoArray = [&](size_t count, bool isTopFirst) {
    Operands values(count);
    std::ranges::generate(values, [&] { return built(path_.pop()); });
    if (!isTopFirst)
      std::ranges::reverse(values);
    ValueId array = count < 2 ? emptyArray() : call(Op::pair, {values[0], values[1]});
    for (const ValueId value : std::span(values).subspan(count < 2 ? 0 : 2))
      array = call(Op::append, {array, value});
    path_.push(array);
    return true;
  };
  switch (overload) {
  case Op::print:
  case Op::printLine: print(operands[0], overload == Op::printLine); return true;
  case Op::listAll:
    if (path_.knownDepth() == 1 && path_.known(0) == lines_) {
      path_.push(listOfLines());
      return true;
    }
    return path_.isAllKnown() && popIntoArray(path_.knownDepth(), /*isTopFirst=*/true);
  case Op::listN: {
    const std::optional<int64_t> count = knownInteger(operands[0]);
    return count && *count <= 8 && popIntoArray(std::max<int64_t>(*count, 0), /*isTopFirst=*/false);
  }
  case Op::unconsFirst:
  case Op::unconsLast: {
    const ValueId list = operands[0];
    const bool takesFirst = overload == Op::unconsFirst;
    path_.push(call(takesFirst ? Op::dropStart : Op::dropEnd, {list, integer(1)}));
    path_.branch(truthOf(list), [&] {
      path_.push(elementAt(list, takesFirst ? integer(0)
                                            : call(op::subtract, {lengthOf(list), integer(1)})));
    });
    return true;
  }
  default: return false;
  }
}

} // namespace ltn::stax
