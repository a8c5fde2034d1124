#include "runtime/ltn/oeis/constants.h"

#include "runtime/platform/error.h"

#include <cmath>
#include <limits>

namespace ltn::rt::oeis {
namespace {

/// Digits computed beyond those wanted. The last few are off; that could reach the wanted ones only
/// through a longer stretch of nines or zeros than either constant is known to have.
constexpr int64_t guardDigits = 40;

/// Part of a series in which each term is the last times a ratio of small integers.
struct Series {
  /// The products of the ratios' numerators and denominators.
  BigInteger numerator;
  BigInteger denominator;
  /// The sum of the terms, times `denominator`.
  BigInteger sum;
};

/// Sums the terms from `first` to before `end` by halves, which keeps the operands balanced.
Series sumSeries(int64_t first, int64_t end, Series (*term)(int64_t)) {
  if (end - first == 1)
    return term(first);
  const int64_t middle = (first + end) / 2;
  const Series left = sumSeries(first, middle, term);
  const Series right = sumSeries(middle, end, term);
  return {.numerator = left.numerator * right.numerator,
          .denominator = left.denominator * right.denominator,
          .sum = (left.sum * right.denominator) + (left.numerator * right.sum)};
}

/// Ten to the number of decimals that are computed for `count` digits.
BigInteger scaleFor(int64_t count) {
  constexpr int64_t mostDigits = std::numeric_limits<int32_t>::max() / 16;
  if (count > mostDigits)
    fail("wanted at most ", mostDigits, " digits, got ", count);
  BigInteger scale;
  mpz_ui_pow_ui(scale.get_mpz_t(), 10, count + guardDigits);
  return scale;
}

void addDigits(TermsBuilder &terms, int64_t count, const BigInteger &scaled) {
  for (const char digit : scaled.get_str().substr(0, count))
    terms.add(__int128_t{digit - '0'});
}

/// A term of the Chudnovsky brothers' series for 1/π, which adds 14 digits.
Series chudnovskyTerm(int64_t k) {
  constexpr int64_t first = 13'591'409;
  if (k == 0)
    return {.numerator = 1, .denominator = 1, .sum = first};
  const BigInteger numerator = BigInteger(5 - (6 * k)) * ((2 * k) - 1) * ((6 * k) - 1);
  return {.numerator = numerator,
          .denominator = BigInteger(10'939'058'860'032'000) * k * k * k,
          .sum = numerator * (first + (545'140'134 * k))};
}

Series reciprocalFactorial(int64_t k) {
  return {.numerator = 1, .denominator = std::max<int64_t>(k, 1), .sum = 1};
}

} // namespace

void digitsOfPi(TermsBuilder &terms, int64_t count) {
  const BigInteger scale = scaleFor(count);
  const Series series = sumSeries(0, ((count + guardDigits) / 14) + 2, chudnovskyTerm);
  const BigInteger root = sqrt(scale * scale * 10'005);
  addDigits(terms, count, root * 426'880 * series.denominator / series.sum);
}

void digitsOfE(TermsBuilder &terms, int64_t count) {
  const BigInteger scale = scaleFor(count);
  int64_t length = 1;
  for (double digits = 0; digits < static_cast<double>(count + guardDigits); ++length)
    digits += std::log10(static_cast<double>(length));
  const Series series = sumSeries(0, length, reciprocalFactorial);
  addDigits(terms, count, scale * series.sum / series.denominator);
}

} // namespace ltn::rt::oeis
