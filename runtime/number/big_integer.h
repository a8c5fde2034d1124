// Integers and fractions of any size, which are GMP's. Here is only what GMP lacks: rounding to the
// nearest double, and memory that counts toward `--max-memory`.
#pragma once

#include <gmpxx.h>

namespace ltn::rt {

using BigInteger = mpz_class;

/// The nearest double, ties to even; an infinity past the largest. The denominator is positive.
double nearestDouble(mpz_srcptr numerator, mpz_srcptr denominator);
double nearestDouble(const BigInteger &integer);

/// Of its size, without the sign; 1 for zero.
inline size_t bitCount(mpz_srcptr integer) { return mpz_sizeinbase(integer, 2); }

/// Whether this, and so any greater value, rounds to infinity.
bool isPastFinite(const BigInteger &integer);

} // namespace ltn::rt
