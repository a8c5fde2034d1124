// Sequences about the prime factors of 1, 2, 3 and so on.
#pragma once

#include "runtime/ltn/oeis/terms.h"

namespace ltn::rt::oeis {

void primes(TermsBuilder &terms, int64_t count);
void primeCounts(TermsBuilder &terms, int64_t count);
void composites(TermsBuilder &terms, int64_t count);
void semiprimes(TermsBuilder &terms, int64_t count);
void squarefreeNumbers(TermsBuilder &terms, int64_t count);
void divisorCounts(TermsBuilder &terms, int64_t count);
void divisorSums(TermsBuilder &terms, int64_t count);
void totients(TermsBuilder &terms, int64_t count);
void moebius(TermsBuilder &terms, int64_t count);
void primeFactorCounts(TermsBuilder &terms, int64_t count);
void distinctPrimeFactorCounts(TermsBuilder &terms, int64_t count);

} // namespace ltn::rt::oeis
