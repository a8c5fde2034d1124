// Commands. Any can be a call to the runtime, which converts its operands. Where types are known,
// the shared primitives serve instead, and with them come ranges, machine integers and fusion.
#include "frontend/ir/library/expansions.h"
#include "frontend/xenbln/translator.h"

namespace ltn::xenbln {
namespace {

/// Whether it is an Int when it is taken as a number.
bool countsAsInt(Type type) { return !type.mayBe(ir::KindSet(Kind::Float) | Kind::Text); }

/// Those of the List that it converts to.
Type itemsOf(Type type) { return type.element() | type.without(Kind::List); }

constexpr Type anyFloat = Type(Kind::Float) | specialKind;
constexpr Type anyNumber = anyFloat | Kind::Integer;

bool worksInFloats(Op op, bool hasFloat) {
  switch (op) {
  case Op::add:
  case Op::subtract:
  case Op::multiply: return hasFloat;
  case Op::divide:
  case Op::half:
  case Op::reciprocal:
  case Op::squareRoot: return true;
  default: return false;
  }
}

const ir::Primitive *sharedOnInts(Op op) {
  switch (op) {
  case Op::add: return &ir::op::add;
  case Op::subtract: return &ir::op::subtract;
  case Op::multiply: return &ir::op::multiply;
  case Op::absolute: return &ir::op::absolute;
  case Op::sign: return &ir::op::sign;
  case Op::bitAnd: return &ir::op::bitAnd;
  case Op::bitOr: return &ir::op::bitOr;
  case Op::bitXor: return &ir::op::bitXor;
  case Op::isLess: return &ir::op::isLess;
  case Op::isGreater: return &ir::op::isGreater;
  case Op::isAtMost: return &ir::op::isAtMost;
  case Op::isAtLeast: return &ir::op::isAtLeast;
  default: return nullptr;
  }
}

} // namespace

ValueId Translator::command(Op op, std::vector<ValueId> operands) {
  if (op == Op::drop || op == Op::doNothing)
    return undefined();
  if (std::ranges::all_of(operands, countsAsInt, [&](ValueId each) { return typeOf(each); })) {
    if (const std::optional<ValueId> result = onInts(op, operands))
      return *result;
  }
  if (const std::optional<ValueId> result = onSequences(op, operands))
    return *result;
  switch (op) {
  case Op::isTrue: return truthOf(operands[0]);
  case Op::both: return path_.call(ir::op::both, {truthOf(operands[0]), truthOf(operands[1])});
  case Op::either: return path_.call(ir::op::either, {truthOf(operands[0]), truthOf(operands[1])});
  default: break;
  }
  const bool hasFloat =
      std::ranges::any_of(operands, [&](ValueId each) { return typeOf(each).is(Kind::Float); });
  for (ValueId &operand : operands) {
    if (typeOf(operand).is(Kind::Integer) && worksInFloats(op, hasFloat) &&
        (op != Op::divide || !typeOf(operands[0]).mayBe(Kind::Text)))
      operand = path_.call(support::asFloat, {operand}, Kind::Float);
  }
  const ValueId result = path_.call(primitiveOf(op), operands, resultOf(op, operands));
  if (op == Op::quit)
    path_.markUnreachable();
  if (rowOf(op).result == Result::Operand)
    return operands[0];
  return rowOf(op).result == Result::Nothing ? undefined() : result;
}

Type Translator::resultOf(Op op, const std::vector<ValueId> &operands) const {
  const Type first = operands.empty() ? Type() : typeOf(operands[0]);
  const Type second = operands.size() < 2 ? Type() : typeOf(operands[1]);
  const auto where = [](bool applies, Type type) { return applies ? type : Type(); };
  switch (op) {
  case Op::add:
  case Op::subtract:
  case Op::multiply: return first.is(Kind::Float) || second.is(Kind::Float) ? anyFloat : anyNumber;
  case Op::power:
    return countsAsInt(first) && countsAsInt(second) && typeOf(operands[1]).is(Kind::Integer) &&
                   shared_.version[operands[1]].range.value_or(ir::Range{-1, -1}).low >= 0
               ? Kind::Integer
               : anyNumber;
  case Op::half:
  case Op::reciprocal: return Kind::Float;
  case Op::divide:
    return where(first.mayBe(Kind::Text), Type::listOf(Kind::Text)) |
           where(!first.is(Kind::Text), anyFloat);
  case Op::toInt: return Type(Kind::Integer) | where(!first.is(Kind::Integer), specialKind);
  case Op::length: return Type(Kind::Integer) | first.narrowedTo(Kind::Float);
  case Op::sumOrTangent: return anyNumber | first.narrowedTo(Kind::Bool);
  case Op::typeName: return Type(Kind::Text) | first.narrowedTo(specialKind);
  case Op::reverse: return first.narrowedTo(Kind::List) | where(!first.is(Kind::List), Kind::Text);
  case Op::character:
    return first.mayBe(Kind::List) ? anyValue()
                                   : where(first.mayBe(Kind::Text), Kind::Integer) |
                                         where(!first.is(Kind::Text), Kind::Text);
  case Op::joinLists: return Type::listOf(itemsOf(first) | itemsOf(second));
  case Op::join:
    return where(first.mayBe(Kind::List) && second.mayBe(Kind::List),
                 (first | second).narrowedTo(Kind::List)) |
           where(!first.is(Kind::List) || !second.is(Kind::List), Kind::Text);
  default: break;
  }
  switch (rowOf(op).result) {
  case Result::Int: return Kind::Integer;
  case Result::Float: return anyFloat;
  case Result::Number: return anyNumber;
  case Result::Bool: return Kind::Bool;
  case Result::String: return Kind::Text;
  case Result::Ints: return Type::listOf(Kind::Integer);
  case Result::Nothing: return specialKind;
  case Result::Operand: return first;
  default: return anyValue();
  }
}

std::optional<ValueId> Translator::onInts(Op op, const std::vector<ValueId> &operands) {
  const auto operand = [&](size_t which) { return asInt(operands[which]); };
  if (const ir::Primitive *primitive = sharedOnInts(op)) {
    std::vector<ValueId> ints(operands.size());
    std::ranges::transform(operands, ints.begin(), [&](ValueId each) { return asInt(each); });
    return path_.call(*primitive, ints,
                      rowOf(op).result == Result::Bool ? Kind::Bool : Kind::Integer);
  }
  switch (op) {
  case Op::floor:
  case Op::ceiling: return operand(0);
  case Op::successor: return command(Op::add, {operands[0], integer(1)});
  case Op::predecessor: return command(Op::subtract, {operands[0], integer(1)});
  case Op::negative: return command(Op::subtract, {integer(0), operands[0]});
  case Op::bitNot: return command(Op::subtract, {integer(-1), operands[0]});
  case Op::negativeAbsolute: return command(Op::negative, {command(Op::absolute, operands)});
  case Op::addThree:
    return command(Op::add, {command(Op::add, {operands[0], operands[1]}), operands[2]});
  case Op::square: return command(Op::multiply, {operands[0], operands[0]});
  case Op::cube: return command(Op::multiply, {command(Op::square, operands), operands[0]});
  case Op::modulo:
  case Op::floorDivide: {
    const ValueId dividend = operand(0);
    return divideInts(op, dividend, operand(1));
  }
  case Op::isEqual:
  case Op::isUnequal:
    if (typeOf(operands[0]).is(Kind::Integer) && typeOf(operands[1]).is(Kind::Integer))
      return path_.call(op == Op::isEqual ? ir::op::isEqual : ir::op::isUnequal, operands);
    return std::nullopt;
  default: return std::nullopt;
  }
}

ValueId Translator::divideInts(Op op, ValueId dividend, ValueId divisor) {
  const auto exactly = [&] {
    return path_.call(op == Op::modulo ? ir::op::modulo : ir::op::flooredQuotient,
                      {dividend, divisor}, Kind::Integer);
  };
  const ir::MaybeRange range = shared_.version[divisor].range;
  if (range && (range->low > 0 || range->high < 0))
    return exactly();
  return select(truthOf(divisor), exactly, [&] {
    return op == Op::modulo ? shared_.constant(rt::xenbln::notANumber)
                            : path_.call(primitiveOf(op), {dividend, divisor}, anyFloat);
  });
}

std::optional<ValueId> Translator::onSequences(Op op, const std::vector<ValueId> &operands) {
  const Type type = operands.empty() ? Type() : typeOf(operands[0]);
  switch (op) {
  case Op::range: {
    const ValueId from = asInt(operands[0]);
    return rangeBetween(from, asInt(operands[1]));
  }
  case Op::rangeFromZero: return rangeBetween(integer(0), asInt(operands[0]));
  case Op::rangeFromOne:
  case Op::alsoFromOne:
    return rangeBetween(integer(1), command(Op::successor, {asInt(operands[0])}));
  case Op::length:
    return type.is(Kind::List) ? std::optional(path_.call(ir::op::length, operands)) : std::nullopt;
  case Op::reverse:
    return type.is(Kind::List) ? std::optional(path_.call(ir::op::reverse, operands))
                               : std::nullopt;
  case Op::sumOrTangent:
    if (!type.is(Kind::List) || type.element().isImpossible())
      return std::nullopt;
    break;
  default: return std::nullopt;
  }
  if (type.element().is(Kind::Integer))
    return path_.call(ir::op::sum, operands, Kind::Integer);
  // A fold, so that it too fuses with what makes the List.
  const stack::Path::Variable sum(path_, integer(0), anyNumber);
  path_.forEach(
      {operands[0], type.element(), path_.call(ir::op::length, operands)},
      [&](ValueId item, ValueId, stack::Label) { sum.set(command(Op::add, {*sum, item})); });
  return *sum;
}

ValueId Translator::rangeBetween(ValueId from, ValueId to) {
  const ValueId span = path_.call(ir::op::subtract, {to, from});
  const ValueId length = path_.call(support::lengthOfRange, {span}, Kind::Integer);
  const ValueId direction = path_.call(
      ir::op::choose, {path_.call(ir::op::isLess, {span, integer(0)}), integer(-1), integer(1)});
  ir::Builder builder = path_.builder();
  return builder.collect(ir::tabulate(builder, length, [&](ValueId position) {
    return builder.call(ir::op::add, {from, builder.call(ir::op::multiply, {position, direction})});
  }));
}

ValueId Translator::truthOf(ValueId value) {
  if (typeOf(value).is(Kind::Bool))
    return value;
  if (typeOf(value).mayBe(ir::KindSet(Kind::List) | specialKind | Kind::Float))
    return path_.call(primitiveOf(Op::isTrue), {value}, Kind::Bool);
  return path_.call(ir::op::isTrue, {value});
}

ValueId Translator::asInt(ValueId value) {
  if (typeOf(value).is(Kind::Integer))
    return value;
  return path_.call(countsAsInt(typeOf(value)) ? support::asNumber : support::asInt, {value},
                    Kind::Integer);
}

ValueId Translator::asList(ValueId value) {
  const Type type = typeOf(value);
  if (type.is(Kind::List))
    return value;
  return type.is(Kind::Text) ? path_.call(ir::op::characters, {value})
                             : path_.call(support::asList, {value}, Type::listOf(itemsOf(type)));
}

ValueId Translator::withItem(ValueId list, ValueId item) {
  return path_.call(support::withItem, {list, item}, typeOf(list) | Type::listOf(typeOf(item)));
}

ValueId Translator::listOf(std::span<const ValueId> items) {
  ValueId list = shared_.constant(rt::emptyList());
  for (const ValueId item : items)
    list = withItem(list, item);
  return list;
}

} // namespace ltn::xenbln
