#include "runtime/number/big_integer.h"

#include "runtime/platform/memory.h"

#include <atomic>
#include <bit>
#include <cmath>
#include <limits>

namespace ltn::rt {
namespace {

using Double = std::numeric_limits<double>;

/// GMP has no way to be told that memory ran out, so the error unwinds through it. That can leave a
/// number pointing to a block that was just freed. But the program is then on its way to reporting
/// the error, so it is enough that no more blocks are freed.
constinit std::atomic<bool> hasRunOut = false;

void *notingFailure(const auto &allocation) {
  try {
    return allocation();
  } catch (...) {
    hasRunOut = true;
    throw;
  }
}

/// Runs at start-up, in just those executables that link this file.
[[gnu::constructor]] void countMemoryOfGmp() {
  mp_set_memory_functions(
      [](size_t bytes) { return notingFailure([=] { return allocate(bytes); }); },
      [](void *block, size_t oldBytes, size_t newBytes) {
        return notingFailure([=] { return reallocate(block, oldBytes, newBytes); });
      },
      [](void *block, size_t bytes) {
        if (!hasRunOut.load(std::memory_order_relaxed))
          deallocate(block, bytes);
      });
}

} // namespace

double nearestDouble(mpz_srcptr numerator, mpz_srcptr denominator) {
  // The smallest double is 2^-1074.
  constexpr int64_t lowestBit = Double::min_exponent - Double::digits;
  const int sign = mpz_sgn(numerator);
  // The quotient lies within a factor of two of 2^exponent.
  const auto exponent = static_cast<int64_t>(bitCount(numerator) - bitCount(denominator));
  if (sign == 0 || exponent < lowestBit - 2)
    return 0;
  if (exponent > Double::max_exponent)
    return sign * Double::infinity();

  // Scaled so, it has three or four bits more than a double.
  const int64_t shift = Double::digits + 3 - exponent;
  BigInteger quotient;
  BigInteger rest;
  mpz_mul_2exp(quotient.get_mpz_t(), numerator, std::max<int64_t>(shift, 0));
  mpz_mul_2exp(rest.get_mpz_t(), denominator, std::max<int64_t>(-shift, 0));
  mpz_tdiv_qr(quotient.get_mpz_t(), rest.get_mpz_t(), quotient.get_mpz_t(), rest.get_mpz_t());
  // The lowest bit stands for the rest too, so that only a true tie rounds as one.
  const uint64_t bits = quotient.get_ui() | static_cast<uint64_t>(rest != 0);
  const int64_t dropped =
      std::max<int64_t>(std::bit_width(bits) - Double::digits, shift + lowestBit);
  const uint64_t half = uint64_t{1} << (dropped - 1);
  const uint64_t rounded = (bits + half - 1 + (bits >> dropped & 1)) >> dropped;
  return (sign * std::ldexp(static_cast<double>(rounded), static_cast<int>(dropped - shift))) + 0.0;
}

double nearestDouble(const BigInteger &integer) {
  return nearestDouble(integer.get_mpz_t(), BigInteger(1).get_mpz_t());
}

bool isPastFinite(const BigInteger &integer) {
  return bitCount(integer.get_mpz_t()) > Double::max_exponent;
}

} // namespace ltn::rt
