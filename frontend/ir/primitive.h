#pragma once

#include "frontend/ir/type.h"

namespace ltn::ir {

enum class Primitive : uint8_t {
#define LTN_PRIMITIVE(Id, ...) Id,
#include "frontend/ir/primitives.def"
};

/// What passes must know of a primitive. Running out of memory does not count as failing.
enum Traits : uint16_t {
  Pure = 0,
  MayFail = 1 << 0,
  // These fail only if...
  NeedsCounts = 1 << 1,   // a Number operand is not finite;
  NeedsIntegers = 1 << 2, // a Number operand is not an integer;
  NeedsNumbers = 1 << 3,  // an element of the first operand is not a Number;
  NeedsList = 1 << 4,     // the first operand is not a List;
  NeedsLength = 1 << 5,   // the last operand is not a count within the limit on lengths.
  ReadsStorage = 1 << 6,
  WritesStorage = 1 << 7,
  /// Depends on the inputs, so it cannot be computed by the compiler.
  UsesInvocation = 1 << 8,
  /// Trusts its operands, so it must stay where it was put.
  Unchecked = 1 << 9,
  /// Takes only a few instructions.
  Cheap = 1 << 10,
  /// Depends on the last digits of its first operand. Its caller cautions if that is past 2^53.
  WantsExact = 1 << 11,
  /// Is called only for the caution that it gives.
  Cautions = 1 << 12,
  /// The C library picks its code by the processor, so the last bit may differ between machines.
  VariesByProcessor = 1 << 13,
};

struct PrimitiveInfo {
  std::string_view name;
  /// A letter for each operand; see `kindsOfLetter`.
  std::string_view operands;
  Type (*resultType)(std::span<const Type> operands);
  uint16_t traits;
  /// Calls the runtime's implementation, with operands of the right kinds.
  rt::Owned (*apply)(rt::Values operands);

  bool has(Traits trait) const { return (traits & trait) != 0; }
};

const PrimitiveInfo &infoOf(Primitive primitive);

constexpr KindSet kindsOfLetter(char letter) {
  switch (letter) {
  case 'N': return Kind::Float;
  case 'T': return Kind::Text;
  case 'L': return Kind::List;
  default: return KindSet::any();
  }
}

} // namespace ltn::ir
