// The tables write the type of a result in terms of the operands' types:
//
//     i q f n    an int, a frac, a float, any num      a b c d    the type of that operand
//     t          the int 0 or 1                        w          the wider of the operands' nums
//     s          an array of ints                      r          the same, but it may be lazy
//     ?          anything                              B T        a Bool or a Text, never seen
//     [x         an array of x                         <x         an element of x
//     &x         x, or its element if it is an array   ^x         a num at any depth in x
//     +x         what adding up some x gives           !x         x, once it is built
//     x|y        either                                x y        two results
//
// `-` is no result, and `*` stands for any effect on the stacks. A start of `h ` marks a function
// that may halt, and `R ` one that draws a random number.
#pragma once

#include "frontend/ir/type.h"

#include <vector>

namespace ltn::stax {

using ir::Kind;
using ir::KindSet;
using ir::Type;

/// Whatever a stack may hold.
Type anyValue();
/// Any array that is not lazy.
inline Type anyArray() { return anyValue().narrowedTo(Kind::List); }
/// Of an array of that type, lazy or not.
Type elementOf(Type array);

/// One for each result; None alone if there are none.
std::vector<Type> resultTypes(std::string_view results, std::span<const Type> operands);

} // namespace ltn::stax
