// The generators against identities and plain definitions, far beyond their first terms.
#include "runtime/core/functions.h"
#include "runtime/ltn/oeis/generators.h"
#include "runtime/value/compare.h"
#include "runtime/value/number_text.h"
#include "test/unit/support.h"

namespace ltn::rt::test {
namespace {

Owned termsOf(int64_t sequence, int64_t count) {
  return oeis::findGenerator(sequence)->firstTerms(count).list;
}
double termOf(int64_t sequence, int64_t index) {
  return termsOf(sequence, index + 1)->list()[index].number();
}

TEST(Generators, GiveAsManyTermsAsAskedAndAlwaysTheSame) {
  for (const oeis::Generator &generator : oeis::generators()) {
    const Owned many = generator.firstTerms(1600).list;
    for (const int64_t count : {0, 1, 2, 3, 50, 999})
      ASSERT_TRUE(areEqual(generator.firstTerms(count).list, slice(many->list(), 0, count)))
          << generator.title;
  }
}

TEST(Generators, SievesAgreeWithFactoringAcrossSegments) {
  constexpr int64_t count = 70'000;
  const Owned divisorCounts = termsOf(5, count);
  const Owned divisorSums = termsOf(203, count);
  const Owned factorCounts = termsOf(1222, count);
  for (int64_t index = 0; index < count; index += 7) {
    const auto number = static_cast<double>(index + 1);
    const Owned divisors = fn::divisors(number);
    ASSERT_EQ(divisorCounts->list()[index].number(), fn::length(divisors->list()));
    ASSERT_EQ(divisorSums->list()[index].number(), fn::sum(divisors->list()));
    ASSERT_EQ(factorCounts->list()[index].number(), fn::length(fn::factors(number)->list()));
  }
  EXPECT_EQ(termOf(40, 99'999), 1'299'709);
  EXPECT_EQ(termOf(720, 999'999), 78'498);
}

TEST(Generators, PalindromesAreAllThereAre) {
  std::vector<double> expected;
  for (int number = 0; number < 120'000; ++number) {
    const std::string digits = std::to_string(number);
    if (std::equal(digits.begin(), digits.end(), digits.rbegin()))
      expected.push_back(number);
  }
  EXPECT_TRUE(areEqual(termsOf(2113, std::ssize(expected)), listOf(expected)));
}

TEST(Generators, LargeTermsAreTheNearestNumbers) {
  EXPECT_EQ(termOf(45, 100), 354224848179261915075.0);
  EXPECT_EQ(termOf(41, 1000), 24061467864032622473692149727991.0);
  EXPECT_EQ(termOf(108, 1000), INFINITY);
  EXPECT_EQ(termOf(7318, (100 * 101 / 2) + 50), fn::binomial(100, 50));
  EXPECT_EQ(oeis::findGenerator(79)->firstTerms(60).exact, 54);
}

TEST(Generators, PiHasItsSixNinesAtDecimal762) {
  EXPECT_EQ(textOf(fn::drop(termsOf(796, 769)->list(), 761)), "[4, 9, 9, 9, 9, 9, 9, 8]");
}

} // namespace
} // namespace ltn::rt::test
