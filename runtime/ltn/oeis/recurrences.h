// Sequences whose terms follow from earlier ones.
#pragma once

#include "runtime/ltn/oeis/terms.h"

#include <vector>

namespace ltn::rt::oeis {

/// After `seeds`, each term is the sum of the latest terms times `weights`, oldest first.
void recur(TermsBuilder &terms, int64_t count, const std::vector<int64_t> &seeds,
           const std::vector<int64_t> &weights);

void factorials(TermsBuilder &terms, int64_t count);
void catalan(TermsBuilder &terms, int64_t count);
void bell(TermsBuilder &terms, int64_t count);
void partitions(TermsBuilder &terms, int64_t count);
void pascal(TermsBuilder &terms, int64_t count);
void kolakoski(TermsBuilder &terms, int64_t count);
void recaman(TermsBuilder &terms, int64_t count);

} // namespace ltn::rt::oeis
