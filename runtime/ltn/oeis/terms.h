// The terms of a sequence as a List: exact, or rounded to doubles with a note of where that began.
#pragma once

#include "runtime/number/parse.h"
#include "runtime/number/rational.h"
#include "runtime/value/list.h"

#include <string>

namespace ltn::rt::oeis {

/// The first terms of a sequence.
struct Terms {
  Owned list;
  /// How many come before the first that is rounded, as it is past 2^53.
  int64_t exact = 0;

  int64_t size() const { return list->list().length; }
};

class TermsBuilder {
public:
  explicit TermsBuilder(NumberModel model) : isExact_(model == NumberModel::Exact) {}

  bool isExact() const { return isExact_; }
  int64_t size() const { return terms_.size(); }
  double operator[](int64_t index) const { return nearestDouble(terms_.items()[index]); }
  void reserve(int64_t count) { terms_.reserve(count); }

  void add(Owned term, bool isRounded) {
    exact_ += static_cast<int64_t>(exact_ == size() && !isRounded);
    terms_.add(std::move(term));
  }
  void add(__int128_t term) {
    add(isExact_ ? exactInteger(term) : Owned(static_cast<double>(term)),
        !isExact_ && term > maxExactInteger);
  }
  void add(const BigInteger &term) {
    add(isExact_ ? toExact(term) : Owned(nearestDouble(term)), !isExact_ && term > maxExactInteger);
  }

  Terms finish() { return {.list = terms_.finish(), .exact = exact_}; }

private:
  bool isExact_;
  ListBuilder terms_;
  int64_t exact_ = 0;
};

/// "A000045".
inline std::string nameOf(int64_t sequence) {
  const std::string digits = std::to_string(sequence);
  return "A" + std::string(6 - std::min<size_t>(digits.size(), 6), '0') + digits;
}

} // namespace ltn::rt::oeis
