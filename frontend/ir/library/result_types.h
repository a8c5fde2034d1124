// The rules that give a primitive's result type from its operands' types.
#pragma once

#include "frontend/ir/primitive.h"

namespace ltn::ir::result {

using Operands = const OperandTypes &;

constexpr Type number(Operands operands) { return Type::ofNumbers(operands.model); }
constexpr Type numbers(Operands operands) { return Type::listOf(number(operands)); }
constexpr Type integer(Operands operands) { return Type::ofCounts(operands.model); }
constexpr Type integers(Operands operands) { return Type::listOf(integer(operands)); }
constexpr Type real(Operands /*operands*/) { return Kind::Float; }
constexpr Type reals(Operands /*operands*/) { return Type::listOf(Kind::Float); }
/// A division by zero gives a double.
constexpr Type whole(Operands operands) { return integer(operands) | Kind::Float; }
/// So does rounding NaN or an infinity.
constexpr Type rounded(Operands operands) {
  return integer(operands) | operands[0].narrowedTo(Kind::Float);
}
/// Also of a difference or a product. Two Fractions may give an Integer.
constexpr Type sum(Operands operands) {
  return operands[0].is(Kind::Float) || operands[1].is(Kind::Float)
             ? Kind::Float
             : operands[0] | operands[1] | integer(operands);
}
constexpr Type total(Operands operands) {
  return integer(operands) | operands[0].element().narrowedTo(rt::numberKinds);
}
constexpr Type totals(Operands operands) { return Type::listOf(total(operands)); }
constexpr Type numeric(Operands operands) {
  return operands[0].mayBe(rt::numberKinds) ? operands[0].narrowedTo(rt::numberKinds)
                                            : integer(operands);
}

constexpr Type boolean(Operands /*operands*/) { return Kind::Bool; }
constexpr Type text(Operands /*operands*/) { return Kind::Text; }
constexpr Type texts(Operands /*operands*/) { return Type::listOf(Kind::Text); }

/// Whatever was put away earlier.
constexpr Type stored(Operands operands) { return Type::any(operands.model); }

constexpr Type anything(Operands operands) { return Type::listOf(stored(operands)); }
constexpr Type record(Operands /*operands*/) { return Kind::Record; }
constexpr Type records(Operands /*operands*/) { return Type::listOf(Kind::Record); }

constexpr Type first(Operands operands) { return operands[0]; }
constexpr Type firstOrNone(Operands operands) { return operands[0] | Kind::None; }
constexpr Type element(Operands operands) { return operands[0].element(); }
constexpr Type either(Operands operands) { return (operands[0] | operands[1]).without(Kind::None); }
constexpr Type present(Operands operands) { return operands[0].without(Kind::None); }
constexpr Type secondOrThird(Operands operands) { return operands[1] | operands[2]; }
constexpr Type listOfFirst(Operands operands) { return Type::listOf(operands[0]); }
constexpr Type listOfBoth(Operands operands) { return Type::listOf(operands[0] | operands[1]); }
constexpr Type withSecond(Operands operands) { return operands[0] | Type::listOf(operands[1]); }
constexpr Type withThird(Operands operands) { return operands[0] | Type::listOf(operands[2]); }

constexpr Type appended(Operands operands) {
  return Type::listOf(operands[0].element() | operands[0].without(Kind::List) | operands[1]);
}

constexpr Type concatenated(Operands operands) {
  return operands[0].narrowedTo(Kind::List) | operands[1];
}

constexpr Type pairs(Operands operands) { return Type::listOf(operands[0] | operands[1]); }

constexpr Type runs(Operands operands) { return Type::listOf(operands[0] | integers(operands)); }

constexpr Type leaves(Operands operands) {
  if (operands[0].isBottomless())
    return Type::listOf(Type::any(operands.model).without(Kind::List));
  Type leaf;
  for (Type level = operands[0]; !level.isImpossible(); level = level.element())
    leaf = leaf | level.without(Kind::List);
  return Type::listOf(leaf);
}

} // namespace ltn::ir::result
