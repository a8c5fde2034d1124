// What the examples in the function table are too small to reach.
#include "runtime/core/functions.h"
#include "runtime/core/select_numbers.h"
#include "runtime/value/compare.h"
#include "test/unit/support.h"

#include <numeric>

namespace ltn::rt::test {
namespace {

TEST(Integers, HaveTheGcdsAndPowersOfTheirDefinitions) {
  Dice dice;
  for (int turn = 0; turn < 20'000; ++turn) {
    const auto any = [&] { return static_cast<int64_t>(dice.bits() >> (11 + dice.below(53))); };
    const int64_t left = any();
    const int64_t right =
        turn % 7 == 0 ? UINT32_MAX - 1 + static_cast<int64_t>(dice.below(3)) : any();
    ASSERT_EQ(fn::gcd(static_cast<double>(-left), static_cast<double>(right)),
              std::gcd(left, right));
    const int64_t modulus = std::max<int64_t>(right, 1);
    const auto cube = static_cast<int64_t>(__int128_t{left} * left % modulus * left % modulus);
    ASSERT_EQ(fn::powerModulo(static_cast<double>(left), 3, static_cast<double>(modulus)), cube);
  }
}

TEST(Quantiles, LieWhereASortPutsThem) {
  Dice dice;
  // Few enough to be ranked, too many for that, and enough to be sampled; with many ties, and few.
  for (const size_t count : {1, 5, 9, 13, 2049, 65'537}) {
    for (const uint64_t spread : {3, 1'000'000}) {
      std::vector<double> numbers(count);
      std::ranges::generate(numbers, [&] { return static_cast<double>(dice.below(spread)); });
      const Owned list = listOf(numbers);
      std::ranges::sort(numbers);
      for (const size_t quarters : {0, 1, 2, 4})
        ASSERT_EQ(fn::quantile(list->list(), static_cast<double>(quarters) / 4),
                  numbers[(count - 1) / 4 * quarters]);
    }
  }
}

TEST(Selection, FindsEachPlaceAndTheNext) {
  Dice dice;
  for (size_t turn = 0; turn < 600; ++turn) {
    // Ties, random numbers, and a pyramid, which defeats the choice of pivots.
    const size_t count = 1 + (turn % 200);
    std::vector<Value> numbers;
    for (size_t place = 0; place < count; ++place) {
      const std::array<uint64_t, 3> kinds = {dice.below(3), dice.below(1000),
                                             std::min(place, count - place)};
      numbers.emplace_back(static_cast<double>(kinds[turn / 200]));
    }
    const size_t position = dice.below(count);
    const auto [found, next] = selectNumbers(numbers, position);
    std::ranges::sort(numbers, {}, &Value::number);
    ASSERT_EQ(found.number(), numbers[position].number());
    ASSERT_EQ(next.number(), numbers[std::min(position + 1, count - 1)].number());
  }
}

TEST(Primes, AreTheSameOnceTheirSegmentIsSieved) {
  // The last segment, before the first has the primes to sieve it with, and just past it.
  constexpr int64_t end = int64_t{1} << 27;
  for (int64_t number = end - 9000; number < end + 100; ++number) {
    const auto each = static_cast<double>(number);
    ASSERT_EQ(fn::isPrime(each), fn::factors(each)->list().length == 1) << number;
  }
}

TEST(Primes, AgreeWithASieve) {
  std::vector<bool> isComposite(300'000);
  for (size_t number = 2; number < isComposite.size(); ++number) {
    ASSERT_EQ(fn::isPrime(static_cast<double>(number)), !isComposite[number]) << number;
    for (size_t multiple = 2 * number; multiple < isComposite.size(); multiple += number)
      isComposite[multiple] = true;
  }
}

TEST(Primes, AreNotFooledByStrongPseudoprimes) {
  for (const double number :
       {9080191.0, 25326001.0, 4759123141.0, 2152302898747.0, 341550071728321.0})
    EXPECT_FALSE(fn::isPrime(number)) << number;
  EXPECT_TRUE(fn::isPrime(0x1p53 - 111));
}

TEST(Primes, FactorsArePrimeAndMultiplyBack) {
  Dice dice;
  std::vector<double> numbers = {0x1p53, 94906249.0 * 94906249, 101.0 * 101 * 101, 101.0 * 103,
                                 208057.0 * 208057 * 208057};
  while (numbers.size() < 2000)
    numbers.push_back(static_cast<double>(1 + dice.below(uint64_t{2} << dice.below(53))));
  for (const double number : numbers) {
    const Owned factors = fn::factors(number);
    ASSERT_EQ(fn::product(factors->list()), number);
    ASSERT_TRUE(std::ranges::all_of(factors->list(), fn::isPrime, &Value::number)) << number;
  }
  EXPECT_EQ(textOf(fn::divisors(72)), "[1, 2, 3, 4, 6, 8, 9, 12, 18, 24, 36, 72]");
}

TEST(Integers, LargeResultsAreRoundedOnce) {
  EXPECT_EQ(fn::factorial(30), 265252859812191058636308480000000.0);
  EXPECT_EQ(fn::factorial(171), INFINITY);
  EXPECT_EQ(fn::binomial(100, 50), 100891344545564193334812497256.0);
  EXPECT_EQ(fn::binomial(0x1p53, 0x1p52), INFINITY);
  EXPECT_EQ(fn::lcm(0x1p53 - 1, 6), 54043195528445946.0);
}

TEST(Arithmetic, RemainderIsFmodWithoutNegativeZero) {
  const std::array numbers = {
      0.0, 1.0, -6.0, 3.0, 2.5, 0x1p53, -0x1p62, 0x1p63, 1e300, double{INFINITY}, double{NAN}};
  for (const double left : numbers) {
    for (const double right : numbers)
      EXPECT_TRUE(areEqual(fn::remainder(left, right), std::fmod(left, right) + 0.0))
          << left << " % " << right;
  }
}

TEST(Sort, NumbersOfAnyDistributionComeOutAsFromStdSort) {
  Dice dice;
  const std::vector<std::function<double()>> distributions = {
      [&] { return static_cast<double>(dice.below(10'000'000)); },
      [&] { return static_cast<double>(dice.below(3)); },
      [&] { return std::exp(static_cast<double>(dice.below(1400)) - 700); },
      [&] { return dice.below(2) == 0 ? 7.0 : static_cast<double>(dice.below(1'000'000)); },
      [&] {
        return dice.below(9'000) == 0 ? INFINITY : 1e9 + static_cast<double>(dice.below(99'999));
      },
      [&] { return dice.among(std::array{-1e308, 1e308, 5e-324, 0.0}); },
      [&] { return dice.among(std::array{double{NAN}, double{-INFINITY}, 1.0, -2.0}); }};
  for (const auto &distribution : distributions) {
    for (const size_t count : {0, 1, 25, 1000, 140'000}) {
      std::vector<double> numbers(count);
      std::ranges::generate(numbers, distribution);
      const Owned sorted = fn::sort(listOf(numbers)->list());
      std::ranges::sort(numbers, [](double left, double right) { return order(left, right) < 0; });
      ASSERT_TRUE(areEqual(sorted, listOf(numbers))) << count;
    }
  }
}

TEST(Sort, FollowsTheOrderOfKindsAndIsStable) {
  const std::vector<Owned> rising = {
      Value::ofBool(false),  Value::ofBool(true),  Value(-INFINITY),
      Value(-1.0),           Value(0.0),           Value(NAN),
      makeText(""),          makeText("abcdefgh"), makeText("abcdefghi"),
      makeText("é"),         listOf({}),           makeList({Value::ofBool(true)}),
      listOf({1}),           listOf({1, 0}),       makeList({makeText("\U0010FFFF")}),
      makeList({listOf({})})};
  const Owned list = makeList(std::vector<Value>(rising.begin(), rising.end()));
  EXPECT_EQ(textOf(fn::sort(fn::reverse(list->list())->list())), textOf(list));
  for (const double scale : {1.0, 0.25})
    EXPECT_EQ(
        textOf(fn::sortBy(listOf({1, 2, 3, 4})->list(), listOf({scale, 0, scale, 0})->list())),
        "[2, 4, 1, 3]");
}

TEST(Casing, CoversExpansionsAndFinalSigma) {
  const auto upper = [](std::string_view text) {
    return textOf(fn::upper(makeText(text)->text()));
  };
  const auto lower = [](std::string_view text) {
    return textOf(fn::lower(makeText(text)->text()));
  };
  EXPECT_EQ(upper("a longer text, with é at fifteen: ÿ я"),
            "A LONGER TEXT, WITH É AT FIFTEEN: Ÿ Я");
  EXPECT_EQ(upper("123456789012345é"), "123456789012345É");
  EXPECT_EQ(upper("ﬃ ŉ ı ſ 𐐨"), "FFI ʼN I S 𐐀");
  EXPECT_EQ(lower("İ Σ ΑΣ ΑΣ'Α ΑΣ."), "i̇ σ ας ασ'α ας.");
}

} // namespace
} // namespace ltn::rt::test
