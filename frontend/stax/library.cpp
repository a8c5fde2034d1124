#include "frontend/stax/library.h"

#include "frontend/ir/library/opaque.h"
#include "frontend/stax/fusion.h"
#include "runtime/platform/concat.h"
#include "runtime/stax/support.h"

namespace ltn::stax {
namespace {

using namespace ir;

/// A halt prints, and so must keep its place among errors and output.
constexpr Traits halts = MayFail | writes(Stack) | writes(Output);
constexpr Traits anyEffect = halts | writes(Map) | writes(RandomGenerator) | writes(InputPosition);

MaybeRange rangeOfTurns(const Version & /*version*/, const Node & /*call*/) {
  return Range{0, rt::stax::mostTurns};
}

MaybeRange rangeOfCount(const Version &version, const Node &call) {
  return range::absolute(version, call);
}

MaybeRange rangeOfModulo(const Version &version, const Node &call) {
  const MaybeRange left = version[call.operands[0]].range;
  const MaybeRange right = version[call.operands[1]].range;
  if (!left || !right)
    return std::nullopt;
  const __int128_t size =
      std::max<__int128_t>(left->magnitude(), __int128_t{2} * right->magnitude());
  return between(left->low >= 0 ? 0 : -size, size);
}

constexpr auto rangeRuleOf(std::string_view name) {
  if (name == "turnsOver")
    return rangeOfTurns;
  if (name == "checkedCount")
    return rangeOfCount;
  if (name == "indexOfPlace" || name == "runBounds")
    return range::anyLength;
  return name == "moduloOfInts" ? rangeOfModulo : range::unknown;
}

constexpr auto rangeRuleOf(Op overload) {
  if (overload == Op::toBits)
    return range::bit;
  return overload == Op::decimalDigits ? range::digit : range::unknown;
}

#define STAX_SUPPORT(Name, Operands, Results, Traits)                                              \
  constexpr Primitive Name##Support =                                                              \
      opaquePrimitive("stax-" #Name, "stax::" #Name, Operands, Traits, fusionOfSupport(#Name),     \
                      rangeRuleOf(#Name));
#include "frontend/stax/support.def"

constexpr Traits traitsOf(Op overload, std::string_view results) {
  if (results == "*" || results.starts_with("h "))
    return halts;
  if (results == "-")
    return MayFail | writes(Output);
  if (results.starts_with("R "))
    return MayFail | writes(RandomGenerator);
  return overload == Op::empty ? Traits(Cheap) : Traits(MayFail);
}

constexpr std::string_view anyOperands = "aaaa";

#define STAX_FUNCTION(Name, Operands, Results, ...)                                                \
  constexpr Primitive Name##Overload = opaquePrimitive(                                            \
      "stax-" #Name, "stax::" #Name, anyOperands.substr(0, rt::stax::Signature(#Operands).size()), \
      traitsOf(Op::Name, Results), fusionOf(Op::Name), rangeRuleOf(Op::Name));
#define STAX_INSTRUCTION(Identifier, Characters)                                                   \
  constexpr Primitive Identifier##OnValues =                                                       \
      opaquePrimitive("select-" #Identifier, "dispatch::" #Identifier, "aaa", MayFail);            \
  constexpr Primitive Identifier##OnStacks =                                                       \
      opaquePrimitive("dispatch-" #Identifier, "dispatch::" #Identifier, "aaa", anyEffect);
#include "runtime/stax/instructions.def"

constexpr const Primitive *everyPrimitive[] = {
#define STAX_INSTRUCTION(Identifier, Characters) &Identifier##OnValues, &Identifier##OnStacks,
#include "runtime/stax/instructions.def"
#define STAX_FUNCTION(Name, ...) &Name##Overload,
#include "runtime/stax/instructions.def"
#define STAX_SUPPORT(Name, ...) &Name##Support,
#include "frontend/stax/support.def"
};

size_t numberOf(const rt::stax::Instruction &instruction) {
  return std::ranges::find(rt::stax::allInstructions(), &instruction) -
         rt::stax::allInstructions().begin();
}

} // namespace

#define STAX_SUPPORT(Name, Operands, Results, Traits)                                              \
  constexpr Callable support::Name{Name##Support, Results};
#include "frontend/stax/support.def"

Callable callableOf(Op overload) {
  switch (overload) {
#define STAX_FUNCTION(Name, Operands, Results, ...)                                                \
  case Op::Name: return {Name##Overload, Results};
#include "runtime/stax/instructions.def"
  default: rt::reportBug("an overload has no function");
  }
}

const Primitive &dispatcherOnValues(const rt::stax::Instruction &instruction) {
  return *everyPrimitive[2 * numberOf(instruction)];
}

const Primitive &dispatcherOnStacks(const rt::stax::Instruction &instruction) {
  return *everyPrimitive[(2 * numberOf(instruction)) + 1];
}

bool isDispatcher(const Primitive &primitive) {
  return primitive.exact.name.starts_with("dispatch::");
}

const Library &library() {
  static constexpr Library library{.language = "stax",
                                   .primitives = everyPrimitive,
                                   .start = "stax::start",
                                   .exactStart = "stax::start"};
  return library;
}

} // namespace ltn::stax
