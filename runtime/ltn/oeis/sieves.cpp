// Both sieves work on one segment of the integers at a time, so they stay in the cache and need not
// know beforehand how far to go.
#include "runtime/ltn/oeis/sieves.h"

#include <numeric>

namespace ltn::rt::oeis {
namespace {

using Wide = __int128_t;

/// The primes up to the square root of `limit`, found as the need for them grows.
class SievingPrimes {
public:
  std::span<const int64_t> forNumbersBelow(int64_t limit) {
    for (; candidate_ * candidate_ < limit; ++candidate_) {
      if (std::ranges::none_of(primes_, [&](int64_t prime) { return candidate_ % prime == 0; }))
        primes_.push_back(candidate_);
    }
    return primes_;
  }

private:
  Vector<int64_t> primes_;
  int64_t candidate_ = 2;
};

int64_t segmentSize(int64_t count) { return std::clamp<int64_t>(4 * count, 16, 32768); }

/// The offset from `start` of the first multiple of `divisor` that is not below it.
int64_t offsetOfMultiple(int64_t start, int64_t divisor) {
  return (divisor - start % divisor) % divisor;
}

/// Calls `visit(n, isPrime)` for n from 1 on, until `terms` has `count` terms.
template <typename Visit> void sievePrimes(TermsBuilder &terms, int64_t count, Visit visit) {
  const int64_t size = segmentSize(count);
  SievingPrimes sievingPrimes;
  Vector<uint8_t> isPrime;
  for (int64_t start = 1; terms.size() < count; start += size) {
    isPrime.assign(size, 1);
    for (const int64_t prime : sievingPrimes.forNumbersBelow(start + size)) {
      for (int64_t offset = std::max(offsetOfMultiple(start, prime), (prime * prime) - start);
           offset < size; offset += prime)
        isPrime[offset] = 0;
    }
    for (int64_t offset = 0; offset < size && terms.size() < count; ++offset)
      visit(start + offset, isPrime[offset] != 0 && start + offset > 1);
  }
}

/// What the sequences here want to know of a number, built up one prime power at a time.
struct Factorisation {
  int64_t divisorCount = 1;
  int64_t divisorSum = 1;
  int64_t totient = 1;
  int primeFactors = 0;
  int distinctPrimes = 0;

  void include(int64_t prime, int exponent, int64_t power) {
    divisorCount *= exponent + 1;
    divisorSum *= power + ((power - 1) / (prime - 1));
    totient *= power - (power / prime);
    primeFactors += exponent;
    ++distinctPrimes;
  }
  bool isSquarefree() const { return primeFactors == distinctPrimes; }
};

/// Calls `visit(n, factorisation)` for n from 1 on, until `terms` has `count` terms.
template <typename Visit> void sieveFactors(TermsBuilder &terms, int64_t count, Visit visit) {
  const int64_t size = segmentSize(count);
  SievingPrimes sievingPrimes;
  Vector<Factorisation> found;
  Vector<int64_t> unfactored(size);
  for (int64_t start = 1; terms.size() < count; start += size) {
    found.assign(size, {});
    std::iota(unfactored.begin(), unfactored.end(), start);
    for (const int64_t prime : sievingPrimes.forNumbersBelow(start + size)) {
      for (int64_t offset = offsetOfMultiple(start, prime); offset < size; offset += prime) {
        int exponent = 0;
        int64_t power = 1;
        for (; unfactored[offset] % prime == 0; unfactored[offset] /= prime, power *= prime)
          ++exponent;
        found[offset].include(prime, exponent, power);
      }
    }
    for (int64_t offset = 0; offset < size && terms.size() < count; ++offset) {
      if (const int64_t largePrime = unfactored[offset]; largePrime > 1)
        found[offset].include(largePrime, 1, largePrime);
      visit(start + offset, found[offset]);
    }
  }
}

template <typename Property> void tabulate(TermsBuilder &terms, int64_t count, Property property) {
  sieveFactors(terms, count, [&](int64_t /*n*/, const Factorisation &factors) {
    terms.add(Wide{std::invoke(property, factors)});
  });
}

template <typename Test> void select(TermsBuilder &terms, int64_t count, Test test) {
  sieveFactors(terms, count, [&](int64_t n, const Factorisation &factors) {
    if (std::invoke(test, factors))
      terms.add(Wide{n});
  });
}

} // namespace

void primes(TermsBuilder &terms, int64_t count) {
  sievePrimes(terms, count, [&](int64_t n, bool isPrime) {
    if (isPrime)
      terms.add(Wide{n});
  });
}

void primeCounts(TermsBuilder &terms, int64_t count) {
  Wide soFar = 0;
  sievePrimes(terms, count,
              [&](int64_t /*n*/, bool isPrime) { terms.add(soFar += isPrime ? 1 : 0); });
}

void composites(TermsBuilder &terms, int64_t count) {
  sievePrimes(terms, count, [&](int64_t n, bool isPrime) {
    if (n > 1 && !isPrime)
      terms.add(Wide{n});
  });
}

void semiprimes(TermsBuilder &terms, int64_t count) {
  select(terms, count, [](const Factorisation &factors) { return factors.primeFactors == 2; });
}

void squarefreeNumbers(TermsBuilder &terms, int64_t count) {
  select(terms, count, &Factorisation::isSquarefree);
}

void divisorCounts(TermsBuilder &terms, int64_t count) {
  tabulate(terms, count, &Factorisation::divisorCount);
}

void divisorSums(TermsBuilder &terms, int64_t count) {
  tabulate(terms, count, &Factorisation::divisorSum);
}

void totients(TermsBuilder &terms, int64_t count) {
  tabulate(terms, count, &Factorisation::totient);
}

void moebius(TermsBuilder &terms, int64_t count) {
  tabulate(terms, count, [](const Factorisation &factors) {
    return factors.isSquarefree() ? 1 - (2 * (factors.primeFactors % 2)) : 0;
  });
}

void primeFactorCounts(TermsBuilder &terms, int64_t count) {
  tabulate(terms, count, &Factorisation::primeFactors);
}

void distinctPrimeFactorCounts(TermsBuilder &terms, int64_t count) {
  tabulate(terms, count, &Factorisation::distinctPrimes);
}

} // namespace ltn::rt::oeis
