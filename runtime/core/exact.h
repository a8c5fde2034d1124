// The functions of functions.h that differ when Numbers are exact, under the same names. One that
// is not here serves both models: its caller converts counts to doubles and back.
#pragma once

#include "runtime/value/value.h"

namespace ltn::rt {

class ExactTotal;
struct Total;

namespace LTN_ABI exact {

// exact_inline.cpp, which is also built as bitcode. Each does small Integers in place, checks for
// overflow, and otherwise calls into runtime/number/.
Owned add(Value left, Value right);
Owned subtract(Value left, Value right);
Owned multiply(Value left, Value right);
Owned quotient(Value left, Value right);
Owned flooredQuotient(Value left, Value right);
Owned remainder(Value left, Value right);
Owned modulo(Value left, Value right);
[[gnu::pure]] bool isLess(Value left, Value right) noexcept;
[[gnu::pure]] bool isGreater(Value left, Value right) noexcept;
[[gnu::pure]] bool isAtMost(Value left, Value right) noexcept;
[[gnu::pure]] bool isAtLeast(Value left, Value right) noexcept;
Owned assumeWithin(Value integer, Value low, Value high) noexcept;
Owned prefetching(Value position, const List &list, Value later) noexcept;
// Between boxed Numbers and those that compiled code holds in registers.
Owned ofInt64(int64_t integer);
[[gnu::pure]] int64_t toInt64(Value integer) noexcept;
[[gnu::pure]] double toDouble(Value number) noexcept;
[[gnu::pure]] double toCountingDouble(Value number) noexcept;
void addToTotal(ExactTotal *total, Value term);
void addIntegerToTotal(ExactTotal *total, int64_t term) noexcept;

// exact_arithmetic.cpp
Owned divide(Value left, Value right);
Owned power(Value left, Value right);
Owned lesser(Value left, Value right);
Owned greater(Value left, Value right);
Owned absolute(Value number);
Owned sign(Value number);
Owned floor(Value number);
Owned ceiling(Value number);
Owned truncate(Value number);
Owned round(Value number);
Owned squareRoot(Value number);
Owned fixed(Value number, double decimals);
/// The cold paths of the inlined ones.
Owned ofWideInt64(int64_t integer);
Owned quotientInGeneral(Value left, Value right);
Owned flooredQuotientInGeneral(Value left, Value right);
Owned remainderInGeneral(Value left, Value right);
Owned moduloInGeneral(Value left, Value right);
/// Fills `slots` from numbers as they are shown, with commas between. They last for ever.
void makeLiterals(Value *slots, const char *shown);

// exact_integers.cpp. A double that is whole serves as an integer.
bool isPrime(Value number);
Owned gcd(Value left, Value right);
Owned lcm(Value left, Value right);
Owned bitAnd(Value left, Value right);
Owned bitOr(Value left, Value right);
Owned bitXor(Value left, Value right);
Owned factors(Value number);
Owned divisors(Value number);
Owned factorial(Value number);
Owned binomial(Value total, Value chosen);
Owned toBase(Value number, Value base);
Owned fromBase(const List &digits, Value base);
Owned powerModulo(Value base, Value exponent, Value modulus);

// reductions.cpp
Owned tally(const List &list);
Owned commonest(const List &list, Value count);

// exact_lists.cpp
Owned sum(const List &list);
Owned product(const List &list);
Owned mean(const List &list);
Owned deltas(const List &list);
Owned range(double count);
Owned rangeTo(Value from, Value to);
Owned rotate(const List &list, Value count);
Owned runs(const List &list);
Owned digits(Value value);
Owned codePoints(const Text &text);
Owned numbers(const Text &text);
Owned median(const List &list);
Owned quantile(const List &list, Value share);
double deviation(const List &list);
/// For a fold. Finishing a total also frees it.
ExactTotal *newTotal(bool multiplies);
Owned finishTotal(ExactTotal *total);
Owned ofBatches(const Total *total);

} // namespace exact

/// `list`, which holds only whole doubles that fit, with small Integers for them.
Owned withExactCounts(const List &list);

} // namespace ltn::rt
