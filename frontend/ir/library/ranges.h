// Interval arithmetic on whole Numbers: if v lies in 0..9, then v * v - 1 lies in -1..80. A result
// has a range only if computing it in integers is sure to give what the program asks for.
#pragma once

#include "frontend/ir/ir.h"

namespace ltn::ir {

/// Nothing if an end is past `Range::limit`.
MaybeRange between(__int128_t low, __int128_t high);
/// The least range that holds both.
MaybeRange hull(MaybeRange first, MaybeRange second);
MaybeRange differenceOf(MaybeRange left, MaybeRange right);
/// Of the sum of at most `count` terms.
MaybeRange sumOf(int64_t count, MaybeRange terms);

/// The rules that primitives name. A List of Numbers has the range of its elements.
namespace range {

using Rule = MaybeRange(const Version &version, const Node &call);

Rule unknown, bit, ordering, digit, bitCount, codePoint, anyLength, position;
/// The result is an operand, or some of its elements.
Rule first, either, secondOrThird, wrapped;
Rule sum, difference, product, power, quotient, flooredQuotient, remainder, modulo;
Rule lesser, greater, absolute, sign, gcd, bitAnd, bits;
Rule count, natural, length, validLength, upToLength, assumed;

} // namespace range

} // namespace ltn::ir
