// What Stax makes of the runtime's values: its own truth, equality and order.
//
// A frac stays one even if it is whole. A block is a Text: its number, and then its source, as in
// "3{2*}". A huge range is a Record; see ranges.h. None of the functions here takes such a range,
// unless it says so.
#pragma once

#include "runtime/stax/operands.h"
#include "runtime/value/list.h"

#include <limits>
#include <string>

namespace ltn::rt::stax {

inline constexpr double infinity = std::numeric_limits<double>::infinity();
inline constexpr double notANumber = std::numeric_limits<double>::quiet_NaN();

/// For one that fits in 48 bits, as every length does.
constexpr Value integer(int64_t small) { return Value::ofSmall(small); }
constexpr Value verdict(bool holds) { return integer(holds ? 1 : 0); }

inline bool isFrac(Value value) { return value.isExact() && !value.isInteger(); }
inline bool isBlock(Value value) { return value.isText(); }
inline bool isLazy(Value value) { return value.isRecord(); }
bool isMatrix(Value value);

Owned makeBlock(size_t number, std::string_view source);
size_t numberOfBlock(Value block);
std::string_view sourceOfBlock(Value block);

/// Also for a lazy range, which is never empty.
inline bool isTrue(Value value) { return !isBlock(value) && value.isTrue(); }

bool isEqualInGeneral(Value left, Value right);
inline bool isEqual(Value left, Value right) {
  return left.isSmall() && right.isSmall() ? left.bits() == right.bits()
                                           : isEqualInGeneral(left, right);
}
bool areEqualRuns(Values left, Values right);

/// -1, 0 or 1. Fails on a block.
int orderingInGeneral(Value left, Value right);
inline int ordering(Value left, Value right) {
  if (!left.isSmall() || !right.isSmall())
    return orderingInGeneral(left, right);
  return int{left.small() > right.small()} - int{left.small() < right.small()};
}

/// A frac becomes the quotient of two doubles, which is not always the nearest one.
double floatOf(Num number);
/// The frac with the value of an int or a frac.
Owned fracOf(Exact number);

/// An int as a count or a position. One past 2^60 in size is as good as that.
int64_t countOf(Int number);
/// The same for one that must be at least `least`.
int64_t countFrom(int64_t least, Int number);

/// For messages: "the int 3", "an array of 2 elements". Also for a lazy range.
std::string inWords(Value value);
[[noreturn]] void failWanting(std::string_view wanted, Value got);

// These check an element of an operand, and give it.
Int requireInt(Value element);
Num requireNum(Value element);
Arr requireArr(Value element);
Arr requireElements(Arr list);

} // namespace ltn::rt::stax
