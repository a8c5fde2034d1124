// Primality and factoring for integers of any size. Those up to 2^53 have quicker code in
// runtime/core/primes.cpp.
#pragma once

#include "runtime/number/big_integer.h"
#include "runtime/platform/memory.h"

namespace ltn::rt {

/// The Baillie-PSW test: certain below 2^64, and with no known exception above.
bool isProbablePrime(mpz_srcptr number);

/// Of a positive integer: rising, with repeats. Takes time as the square root of the second
/// largest.
Vector<BigInteger> bigPrimeFactors(BigInteger number);

} // namespace ltn::rt
