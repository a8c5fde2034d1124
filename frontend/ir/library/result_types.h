// The rules that give a primitive's result type from its operands' types.
#pragma once

#include "frontend/ir/type.h"

namespace ltn::ir::result {

using Operands = std::span<const Type>;

constexpr Type number(Operands /*operands*/) { return Kind::Float; }
constexpr Type boolean(Operands /*operands*/) { return Kind::Bool; }
constexpr Type text(Operands /*operands*/) { return Kind::Text; }
constexpr Type numbers(Operands /*operands*/) { return Type::listOf(Kind::Float); }
constexpr Type texts(Operands /*operands*/) { return Type::listOf(Kind::Text); }

/// Whatever was put away earlier.
constexpr Type stored(Operands /*operands*/) { return Type::any(); }

constexpr Type first(Operands operands) { return operands[0]; }
constexpr Type element(Operands operands) { return operands[0].element(); }
constexpr Type either(Operands operands) { return (operands[0] | operands[1]).without(Kind::None); }
constexpr Type present(Operands operands) { return operands[0].without(Kind::None); }
constexpr Type numeric(Operands /*operands*/) { return Kind::Float; }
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

constexpr Type runs(Operands operands) { return Type::listOf(operands[0] | numbers({})); }

constexpr Type leaves(Operands operands) {
  if (operands[0].isBottomless())
    return Type::listOf(Type::any().without(Kind::List));
  Type leaf;
  for (Type level = operands[0]; !level.isImpossible(); level = level.element())
    leaf = leaf | level.without(Kind::List);
  return Type::listOf(leaf);
}

} // namespace ltn::ir::result
