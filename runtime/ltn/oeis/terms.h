#pragma once

#include "runtime/number/big_integer.h"
#include "runtime/value/list.h"

#include <string>

namespace ltn::rt::oeis {

/// The first terms of a sequence.
struct Terms {
  Owned list;
  /// How many come before the first that is past 2^53.
  int64_t exact = 0;

  int64_t size() const { return list->list().length; }
};

class TermsBuilder {
public:
  int64_t size() const { return terms_.size(); }
  double operator[](int64_t index) const { return terms_.items()[index].number(); }
  void reserve(int64_t count) { terms_.reserve(count); }

  void add(double nearest, bool isPastExact) {
    exact_ += static_cast<int64_t>(exact_ == size() && !isPastExact);
    terms_.addNumber(nearest);
  }
  void add(__int128_t term) { add(static_cast<double>(term), term > maxExactInteger); }
  void add(const BigInteger &term) { add(nearestDouble(term), term > maxExactInteger); }

  Terms finish() { return {.list = terms_.finish(), .exact = exact_}; }

private:
  ListBuilder terms_;
  int64_t exact_ = 0;
};

/// "A000045".
inline std::string nameOf(int64_t sequence) {
  const std::string digits = std::to_string(sequence);
  return "A" + std::string(6 - std::min<size_t>(digits.size(), 6), '0') + digits;
}

} // namespace ltn::rt::oeis
