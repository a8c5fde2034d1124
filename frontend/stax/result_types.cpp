#include "frontend/stax/result_types.h"

#include "runtime/platform/invariant.h"
#include "runtime/stax/operands.h"

namespace ltn::stax {
namespace {

using rt::stax::lazyKind;

constexpr Type anything = Type::any(ir::NumberModel::Exact);
constexpr Type arrayOfInts = Type::listOf(Kind::Integer);

/// `Any` has kinds that no element of Stax's can have.
Type asElement(Type type) { return type.narrowedTo(rt::stax::valueKinds - lazyKind); }

Type widerOf(std::span<const Type> operands) {
  const auto any = [&](Kind kind) {
    return std::ranges::any_of(operands, [&](Type type) { return type.mayBe(kind); });
  };
  const auto all = [&](KindSet kinds) {
    return std::ranges::all_of(operands, [&](Type type) { return type.mayBe(kinds); });
  };
  return (all(Kind::Integer) ? Kind::Integer : Type()) |
         (all(rt::exactKinds) && any(Kind::Fraction) ? Kind::Fraction : Type()) |
         (any(Kind::Float) ? Kind::Float : Type());
}

Type leavesOf(Type type) {
  Type leaves;
  for (int level = 0; level < Type::levelCount; ++level, type = type.element())
    leaves = leaves | type.narrowedTo(rt::numberKinds);
  return leaves;
}

Type takeTerm(std::string_view &rest, std::span<const Type> operands) {
  const char letter = std::exchange(rest, rest.substr(1))[0];
  if (letter >= 'a' && letter <= 'd')
    return operands[letter - 'a'];
  switch (letter) {
  case 'i':
  case 't': return Kind::Integer;
  case 'q': return Kind::Fraction;
  case 'f': return Kind::Float;
  case 'n': return anything.narrowedTo(rt::numberKinds);
  case 'w': return widerOf(operands);
  case 's': return arrayOfInts;
  case 'r': return arrayOfInts | lazyKind;
  case '?': return anyValue();
  case 'B': return Kind::Bool;
  case 'T': return Kind::Text;
  case '-':
  case '*': return Kind::None;
  default: break;
  }
  const Type inner = takeTerm(rest, operands);
  switch (letter) {
  case '[': return Type::listOf(asElement(inner));
  case '<': return asElement(inner.element());
  case '&': return inner.without(Kind::List) | asElement(inner.element());
  case '^': return leavesOf(inner);
  case '+':
    return inner.kinds().within(rt::numberKinds) ? inner | Kind::Integer : asElement(anything);
  case '!': return inner.without(lazyKind);
  default: rt::reportBug("a result type is malformed");
  }
}

} // namespace

Type anyValue() { return anything.narrowedTo(rt::stax::valueKinds); }

Type elementOf(Type array) {
  const Type element = asElement(array.element());
  return element.isImpossible() ? Kind::Integer : element;
}

std::vector<Type> resultTypes(std::string_view results, std::span<const Type> operands) {
  if (results.starts_with("h ") || results.starts_with("R "))
    results.remove_prefix(2);
  std::vector<Type> types = {takeTerm(results, operands)};
  while (!results.empty()) {
    if (std::exchange(results, results.substr(1))[0] == ' ')
      types.emplace_back();
    types.back() = types.back() | takeTerm(results, operands);
  }
  // Such a result is never given, so any type will do.
  std::ranges::replace(types, Type(), Type(Kind::Integer));
  return types;
}

} // namespace ltn::stax
