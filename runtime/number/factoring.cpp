#include "runtime/number/factoring.h"

#include <algorithm>

namespace ltn::rt {
namespace {

/// A proper divisor of a composite with no small factor.
BigInteger findBigDivisor(const BigInteger &composite) {
  // Pollard's rho would need as long for the square of a prime as for two primes of that size.
  if (mpz_perfect_power_p(composite.get_mpz_t()) != 0) {
    BigInteger root;
    for (uint64_t degree = 2; mpz_root(root.get_mpz_t(), composite.get_mpz_t(), degree) == 0;)
      ++degree;
    return root;
  }
  // Many steps share one gcd. If they overshoot and find every factor, go more slowly.
  for (uint64_t shift = 1, stepsPerGcd = 64;; ++shift, stepsPerGcd = (stepsPerGcd + 3) / 4) {
    const auto advance = [&](BigInteger &term) { term = (term * term + shift) % composite; };
    BigInteger slow = shift;
    BigInteger fast = shift;
    BigInteger divisor = 1;
    while (divisor == 1) {
      BigInteger product = 1;
      for (uint64_t step = 0; step < stepsPerGcd; ++step) {
        advance(slow);
        advance(fast);
        advance(fast);
        product = product * (slow - fast) % composite;
      }
      divisor = gcd(product, composite);
    }
    if (divisor != composite)
      return divisor;
  }
}

} // namespace

bool isProbablePrime(mpz_srcptr number) {
  // With up to 24 rounds asked for, GMP runs just Baillie-PSW.
  return mpz_sgn(number) > 0 && mpz_probab_prime_p(number, 24) != 0;
}

Vector<BigInteger> bigPrimeFactors(BigInteger number) {
  Vector<BigInteger> factors;
  const auto divideOut = [&](const BigInteger &prime) {
    factors.insert(factors.end(),
                   mpz_remove(number.get_mpz_t(), number.get_mpz_t(), prime.get_mpz_t()), prime);
  };
  // A very long number, such as a factorial, is worth more trials before the first test for a
  // prime.
  const uint64_t trials = std::max<uint64_t>(1000, bitCount(number.get_mpz_t()));
  for (uint64_t trial = 2; trial <= trials && number > 1; ++trial) {
    if (mpz_divisible_ui_p(number.get_mpz_t(), trial) != 0)
      divideOut(trial);
  }
  while (number > 1) {
    BigInteger prime = number;
    while (!isProbablePrime(prime.get_mpz_t()))
      prime = findBigDivisor(prime);
    divideOut(prime);
  }
  std::ranges::sort(factors,
                    [](const BigInteger &left, const BigInteger &right) { return left < right; });
  return factors;
}

} // namespace ltn::rt
