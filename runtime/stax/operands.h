// The types of operands, as instructions.def names them. Each is both the C++ type of a parameter,
// and a test that the operand must pass for its overload to be chosen.
#pragma once

#include "runtime/value/value.h"

#include <algorithm>

namespace ltn::rt::stax {

using Int = Value;
using Frac = Value;
using Float = Value;
using Num = Value;
/// A frac or a float, and an int or a frac.
using Real = Value;
using Exact = Value;
using Arr = const List &;
/// An array that is read as text.
using Str = const List &;
/// An array that is not empty, and holds only arrays.
using Matrix = const List &;
/// An array that the function takes over, and so may change in place if nothing else has it.
using Kept = Owned;
using KeptStr = Owned;
/// An array that may be a lazy range.
using Seq = Value;
/// An int, or an array that may be a lazy range.
using Count = Value;
/// Anything but a block.
using Plain = Value;
using Any = Value;
/// Anything, even a lazy range.
using Held = Value;
/// The only value on both stacks.
using LoneInt = Value;

// Stax has no use for Texts and Records as such, so those kinds stand for what only it has.
inline constexpr Kind blockKind = Kind::Text;
inline constexpr Kind lazyKind = Kind::Record;

inline constexpr KindSet arrayKinds = KindSet(Kind::List) | lazyKind;
inline constexpr KindSet plainKinds = numberKinds | arrayKinds;
inline constexpr KindSet valueKinds = plainKinds | blockKind;

struct OperandType {
  enum Flag : uint8_t { StaysLazy = 1, IsLone = 2, IsMatrix = 4, IsPeeked = 8, IsKept = 16 };

  std::string_view name;
  /// As the manual has it.
  std::string_view label;
  KindSet kinds;
  uint8_t flags = 0;

  constexpr bool has(Flag flag) const { return (flags & flag) != 0; }
};

inline constexpr auto operandTypes = std::to_array<OperandType>({
    {"Int", "int", Kind::Integer},
    {"Frac", "frac", Kind::Fraction},
    {"Float", "float", Kind::Float},
    {"Num", "num", numberKinds},
    {"Real", "frac/float", numberKinds - Kind::Integer},
    {"Exact", "int/frac", exactKinds},
    {"Arr", "arr", arrayKinds},
    {"Str", "text", arrayKinds},
    {"Matrix", "matrix", arrayKinds, OperandType::IsMatrix},
    {"Kept", "arr", arrayKinds, OperandType::IsKept},
    {"KeptStr", "text", arrayKinds, OperandType::IsKept},
    {"Seq", "arr", arrayKinds, OperandType::StaysLazy},
    {"Count", "int/arr", arrayKinds | Kind::Integer, OperandType::StaysLazy},
    {"Plain", "num/arr", plainKinds},
    {"Test", "num/arr", plainKinds, OperandType::StaysLazy},
    {"Block", "block", blockKind},
    {"Any", "any", valueKinds},
    {"Held", "any", valueKinds, OperandType::StaysLazy},
    {"Peeked", "any", valueKinds, OperandType::StaysLazy | OperandType::IsPeeked},
    {"LoneInt", "lone int", Kind::Integer, OperandType::IsLone},
    {"LoneNum", "lone num", numberKinds, OperandType::IsLone},
    {"LoneAny", "lone any", valueKinds, OperandType::IsLone | OperandType::StaysLazy},
});

/// The operands of an overload. The last is the top of the stack.
class Signature {
public:
  static constexpr size_t most = 4;

  /// From their names, as in "(Arr, Int)".
  consteval Signature(std::string_view names) {
    for (size_t start = 1; start + 1 < names.size();) {
      const size_t end = names.find_first_of(",)", start);
      const auto *type =
          std::ranges::find(operandTypes, names.substr(start, end - start), &OperandType::name);
      types_[size_++] =
          static_cast<uint8_t>(&operandTypes.at(type - operandTypes.begin()) - operandTypes.data());
      start = end + 2;
    }
  }

  constexpr size_t size() const { return size_; }
  constexpr const OperandType &operator[](size_t index) const {
    return operandTypes[types_[index]];
  }
  constexpr const OperandType &fromTop(size_t depth) const { return (*this)[size_ - 1 - depth]; }
  constexpr bool isLone() const { return size_ == 1 && (*this)[0].has(OperandType::IsLone); }

private:
  std::array<uint8_t, most> types_{};
  uint8_t size_ = 0;
};

} // namespace ltn::rt::stax
