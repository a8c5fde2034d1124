// The sequences that are computed, and so need no data. Their numbers and definitions are those of
// the On-Line Encyclopedia of Integer Sequences.
#pragma once

#include "runtime/ltn/oeis/terms.h"

namespace ltn::rt::oeis {

struct Generator {
  int64_t sequence;
  std::string_view title;
  /// Adds exactly `count` terms to an empty builder.
  void (*generate)(TermsBuilder &terms, int64_t count);

  Terms firstTerms(int64_t count, NumberModel model = NumberModel::Doubles) const;
};

std::span<const Generator> generators();

/// Null if the sequence is not built in.
const Generator *findGenerator(int64_t sequence);

} // namespace ltn::rt::oeis
