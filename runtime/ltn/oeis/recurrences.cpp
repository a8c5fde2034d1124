#include "runtime/ltn/oeis/recurrences.h"

#include <array>
#include <cmath>

namespace ltn::rt::oeis {
namespace {

/// Adds the exact terms that `termAt` gives for each index in turn. They must keep growing: once
/// one rounds to infinity, the rest are not computed.
template <typename TermAt> void growing(TermsBuilder &terms, int64_t count, TermAt termAt) {
  for (int64_t index = 0; index < count; ++index) {
    if (!terms.isExact() && index > 0 && std::isinf(terms[index - 1]))
      terms.add(Value(terms[index - 1]), true);
    else
      terms.add(termAt(index));
  }
}

} // namespace

void recur(TermsBuilder &terms, int64_t count, const std::vector<int64_t> &seeds,
           const std::vector<int64_t> &weights) {
  std::deque<BigInteger> latest(seeds.begin(), seeds.end());
  growing(terms, count, [&](int64_t /*index*/) {
    BigInteger next;
    for (size_t which = 0; which < weights.size(); ++which)
      next += latest[which] * weights[which];
    latest.push_back(std::move(next));
    BigInteger oldest = std::move(latest.front());
    latest.pop_front();
    return oldest;
  });
}

void factorials(TermsBuilder &terms, int64_t count) {
  BigInteger term = 1;
  growing(terms, count, [&](int64_t n) { return term *= std::max<int64_t>(n, 1); });
}

void catalan(TermsBuilder &terms, int64_t count) {
  BigInteger term = 1;
  growing(terms, count, [&](int64_t n) -> BigInteger {
    return n == 0 ? term : term = term * ((4 * n) - 2) / (n + 1);
  });
}

void bell(TermsBuilder &terms, int64_t count) {
  // Bell's triangle: each row starts with the end of the last, and adds up its entries.
  Vector<BigInteger> row = {1};
  growing(terms, count, [&](int64_t /*index*/) {
    Vector<BigInteger> next = {row.back()};
    for (const BigInteger &entry : row)
      next.push_back(next.back() + entry);
    return std::exchange(row, std::move(next)).front();
  });
}

void partitions(TermsBuilder &terms, int64_t count) {
  // Euler's pentagonal number theorem.
  Vector<BigInteger> known;
  growing(terms, count, [&](int64_t n) {
    std::array<BigInteger, 2> byParity = {0, n == 0 ? 1 : 0};
    for (int64_t k = 1; k * (3 * k - 1) / 2 <= n; ++k) {
      for (const int64_t pentagonal : {k * (3 * k - 1) / 2, k * (3 * k + 1) / 2}) {
        if (pentagonal <= n)
          byParity[k % 2] += known[n - pentagonal];
      }
    }
    return known.emplace_back(byParity[1] - byParity[0]);
  });
}

void pascal(TermsBuilder &terms, int64_t count) {
  for (Vector<BigInteger> row = {1}; terms.size() < count; row.emplace_back(1)) {
    for (size_t column = 0; column < row.size() && terms.size() < count; ++column)
      terms.add(row[column]);
    // An entry that rounds to infinity has only such entries below it, so it need not grow.
    for (size_t column = row.size() - 1; column > 0; --column) {
      if (terms.isExact() || !isPastFinite(row[column]))
        row[column] += row[column - 1];
    }
  }
}

void kolakoski(TermsBuilder &terms, int64_t count) {
  for (int64_t run = 0; terms.size() < count; ++run) {
    const __int128_t value = 1 + (run % 2);
    terms.add(value);
    if (terms[run] == 2 && terms.size() < count)
      terms.add(value);
  }
}

void recaman(TermsBuilder &terms, int64_t count) {
  Vector<bool> seen;
  int64_t term = 0;
  for (int64_t n = 0; n < count; ++n) {
    term += term > n && !seen[term - n] ? -n : n;
    if (term >= std::ssize(seen))
      seen.resize((2 * term) + 1);
    seen[term] = true;
    terms.add(__int128_t{term});
  }
}

} // namespace ltn::rt::oeis
