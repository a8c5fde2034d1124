// A primitive is an operation that the runtime implements, such as `add` or `sort`. The IR has no
// list of them: a call points to a descriptor, which tells each pass what it needs to know. The
// shared ones are in library/primitives.def, and a language may have a library of its own.
#pragma once

#include "frontend/ir/resources.h"
#include "frontend/ir/values.h"

namespace ltn::ir {

struct Fusion;
struct Node;
struct Version;

/// Running out of memory does not count as failing.
enum Trait : uint32_t {
  Pure = 0,
  MayFail = 1 << 0,
  // These fail only if...
  NeedsCounts = 1 << 1,   // a Number operand is not finite;
  NeedsIntegers = 1 << 2, // a Number operand is not an integer;
  NeedsNumbers = 1 << 3,  // an element of the first operand is not a Number;
  NeedsList = 1 << 4,     // the first operand is not a List;
  NeedsLength = 1 << 5,   // the last operand is not a count within the limit on lengths.
  /// Depends on the inputs, so it cannot be computed by the compiler.
  UsesInvocation = 1 << 6,
  /// Trusts its operands, so it must not run where it would not have.
  Unchecked = 1 << 7,
  /// Takes only a few instructions.
  Cheap = 1 << 8,
  /// Does so if either operand is a constant or a scalar. Otherwise it may walk through both.
  CheapIfBounded = 1 << 9,
  /// Depends on the last digits of its first operand. Its caller cautions if that is past 2^53.
  WantsExact = 1 << 10,
  /// Is called only for the caution that it gives.
  Cautions = 1 << 11,
  /// The C library picks its code by the processor, so the last bit may differ between machines.
  VariesByProcessor = 1 << 12,
  /// Where Numbers are exact, it fails if its result would be larger than one may be.
  MayPassLimit = 1 << 13,
  /// Fails if an element of a List operand is not a Record.
  NeedsRecords = 1 << 14,
  /// Fails if its name is no column's, unless the version assumes Records, and so known names.
  NeedsKnownName = 1 << 15,
  /// Gives a List of some of the elements of its first operand, in some order, and keeps no
  /// operand.
  Rearranges = 1 << 16,
};

struct Traits {
  uint32_t flags = 0;
  Resources reads = {};
  Resources writes = {};

  constexpr Traits(Trait trait = Pure) : flags(trait) {}
};

constexpr Traits operator|(Traits left, Traits right) {
  left.flags |= right.flags;
  left.reads = left.reads | right.reads;
  left.writes = left.writes | right.writes;
  return left;
}
constexpr Traits operator|(Trait left, Trait right) { return Traits(left) | Traits(right); }

constexpr Traits reads(Resource resource) {
  Traits traits;
  traits.reads = resource;
  return traits;
}
constexpr Traits writes(Resource resource) {
  Traits traits;
  traits.writes = resource;
  return traits;
}

/// What lowering may emit instead of a call, where the operands' types and ranges allow.
enum class Instruction : uint8_t {
  Call,
  // On Numbers.
  Add,
  Subtract,
  Multiply,
  Divide,
  Quotient,
  FlooredQuotient,
  Remainder,
  Modulo,
  /// It has a range only if the exponent is a small constant.
  Power,
  Lesser,
  Greater,
  Absolute,
  BitAnd,
  BitOr,
  BitXor,
  /// For a whole Number: itself; itself or 0, whichever is greater; itself, and otherwise a
  /// ceiling.
  KeepWhole,
  KeepNatural,
  RoundUp,
  Less,
  GreaterThan,
  AtMost,
  AtLeast,
  Equal,
  Unequal,
  // On any values, by their truth.
  Truth,
  And,
  Or,
  Not,
  Select,
  // On a Record, which need not be built.
  LookUp,
  Assign,
  Link,
  // On a List, or on a window that is not built as one.
  Length,
  First,
  Last,
  At,
  Item,
};

struct Implementation {
  /// Its name in `ltn::rt`, as in "fn::add".
  std::string_view name;
  /// Calls it; null if only the program may. A parameter of type `double` must be given a Float.
  rt::Owned (*apply)(rt::Values operands);
};

struct OperandTypes {
  NumberModel model;
  std::span<const Type> types;

  constexpr Type operator[](size_t index) const { return types[index]; }
};

struct Primitive {
  std::string_view name;
  /// A letter for each operand; see `kindsOfLetter`.
  std::string_view operands;
  Type (*resultType)(const OperandTypes &operands);
  Traits traits;
  const Fusion &fusion;
  /// The range of a call's result, or of its elements.
  MaybeRange (*range)(const Version &version, const Node &call);
  Instruction instruction;
  Implementation inDoubles;
  Implementation exact;

  const Implementation &implementationIn(NumberModel model) const {
    return model == NumberModel::Exact ? exact : inDoubles;
  }
  /// Computes it, with operands of the right kinds.
  rt::Owned apply(NumberModel model, rt::Values values) const;
  bool has(Trait trait) const { return (traits.flags & trait) != 0; }
  /// Whether it gains much from having a range.
  bool isQuickerInIntegers() const;
  /// Whether it looks at the elements of its first operand where they lie.
  bool readsInPlace() const { return instruction >= Instruction::Length; }
};

/// The letters are for a Number, a Count, a Text, a Pattern, a List, a Record, what has Fields, and
/// Any value. A count is a Number of which only the whole part matters, and a pattern a Text that
/// is a regular expression. In lower case, the operand may also be None.
constexpr KindSet kindsOfLetter(char letter) {
  switch (letter) {
  case 'N':
  case 'C': return rt::numberKinds;
  case 'c': return rt::numberKinds | Kind::None;
  case 'T':
  case 'P': return Kind::Text;
  case 'L': return Kind::List;
  case 'R': return Kind::Record;
  case 'F': return KindSet(Kind::Record) | Kind::List;
  case 'a': return KindSet::any() | Kind::None;
  default: return KindSet::any();
  }
}

} // namespace ltn::ir
