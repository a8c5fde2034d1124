// Arithmetic on Numbers of every kind. Exact operands give an exact result. With a double among
// them, all are taken as their nearest doubles, and so are they in a division by zero. Short
// decimals are tried in machine words, before GMP.
#pragma once

#include "runtime/value/value.h"

namespace ltn::rt::number {

Owned add(Value left, Value right);
Owned subtract(Value left, Value right);
Owned multiply(Value left, Value right);
Owned divide(Value left, Value right);
/// Exact only for a whole exponent.
Owned power(Value base, Value exponent);
/// Exact only if the root is rational.
Owned squareRoot(Value number);

enum class Rounding : uint8_t { Down, Up, TowardZero };
/// For an exact number, or a finite double.
Owned rounded(Value number, Rounding rounding);
/// For exact numbers, and a divisor that is not zero: the rounded quotient, and what it leaves.
Owned wholeQuotient(Value dividend, Value divisor, Rounding rounding);
Owned rest(Value dividend, Value divisor, Rounding rounding);

/// -1, 0 or 1, for an exact number.
int signOf(Value number);

} // namespace ltn::rt::number
