// The quick readers and printers of numbers, against the standard library's.
#include "runtime/input/bytes.h"
#include "runtime/input/plain_numbers.h"
#include "runtime/output/integer_printer.h"
#include "runtime/value/number_text.h"
#include "test/unit/support.h"

#include <charconv>

namespace ltn::rt::test {
namespace {

double standardRead(std::string_view text) {
  double number = 0;
  std::from_chars(text.begin(), text.end(), number);
  return number + 0.0;
}

std::string standardWrite(double number) {
  std::array<char, 400> buffer{};
  return {buffer.begin(),
          std::to_chars(buffer.begin(), buffer.end(), number, std::chars_format::fixed).ptr};
}

std::string randomDigits(Dice &dice, uint64_t count) {
  std::string digits;
  while (digits.size() < count)
    digits += static_cast<char>('0' + dice.below(10));
  return digits;
}

std::string randomPlainNumber(Dice &dice, uint64_t mostWhole, uint64_t mostFraction,
                              bool mayBeNegative) {
  const std::string whole =
      std::to_string(std::stoll(randomDigits(dice, 1 + dice.below(mostWhole))));
  const std::string fraction = randomDigits(dice, dice.below(mostFraction + 1));
  return concat(mayBeNegative && dice.below(2) == 0 ? "-" : "", whole, fraction.empty() ? "" : ".",
                fraction);
}

TEST(NumberText, ShowsEachRangeInItsForm) {
  const std::vector<std::pair<double, std::string>> cases = {{0, "0"},
                                                             {-7, "-7"},
                                                             {1e8, "100000000"},
                                                             {0x1p53, "9007199254740992"},
                                                             {0x1p53 + 2, "9.007199254740994E15"},
                                                             {0.001, "0.001"},
                                                             {0.0009, "9.0E-4"},
                                                             {9999999.5, "9999999.5"},
                                                             {10000000.5, "1.00000005E7"},
                                                             {5e-324, "5.0E-324"},
                                                             {-1e100, "-1.0E100"},
                                                             {-INFINITY, "-Infinity"},
                                                             {NAN, "NaN"}};
  for (const auto &[number, text] : cases)
    EXPECT_EQ(showNumber(number), text);
}

TEST(NumberText, AnyDoubleReadsBackTheSame) {
  Dice dice;
  for (int count = 0; count < 100'000; ++count) {
    const auto number = std::bit_cast<double>(dice.bits());
    if (!std::isnan(number))
      ASSERT_EQ(parseNumber(showNumber(number)), number);
  }
}

TEST(NumberText, PlainDecimalsAreTheShortest) {
  Dice dice;
  for (int count = 0; count < 100'000; ++count) {
    const double number = standardRead(randomPlainNumber(dice, 7, 12, true));
    if (std::fabs(number) >= 0.001)
      ASSERT_EQ(showNumber(number), standardWrite(number));
  }
}

TEST(NumberText, ReadsOnlyTheLanguagesSpellings) {
  for (const char *text :
       {"", "-", ".", "1e", "1e+", "+-1", "0x10", "inf", "nan", "-NaN", "1 ", "1_0"})
    EXPECT_EQ(parseNumber(text), std::nullopt) << text;
  EXPECT_EQ(parseNumber("+.5E1"), 5);
  EXPECT_EQ(parseNumber("1e999"), INFINITY);
  EXPECT_EQ(parseNumber("1,5", ','), 1.5);
  EXPECT_EQ(Value(parseNumber("-0").value_or(1)).bits(), 0U);
}

TEST(PlainNumbers, AreReadAsFromCharsReadsThem) {
  Dice dice;
  for (int round = 0; round < 1500; ++round) {
    const uint64_t mostWhole = 1 + dice.below(15);
    const uint64_t mostFraction = dice.among(std::array{0, 0, 1, 3, 7, 20});
    const bool mayBeNegative = dice.below(2) == 0;
    std::string text;
    std::vector<uint64_t> expected(1 + dice.below(round % 50 == 0 ? 3000 : 60));
    double largest = 0;
    for (uint64_t &bits : expected) {
      const std::string item = randomPlainNumber(dice, mostWhole, mostFraction, mayBeNegative);
      bits = Value(standardRead(item)).bits();
      largest = std::max(largest, std::fabs(standardRead(item)));
      text +=
          concat(text.empty() ? "" : dice.among(std::array{"\n", "\r\n", ",", ", ", "\n\n"}), item);
    }

    const Bytes padded(text);
    for (const VectorWidth width : vectorWidths()) {
      const std::optional<PlainNumbers> survey = surveyPlainNumbers(padded.view(), {}, width);
      ASSERT_TRUE(survey) << text;
      ASSERT_LE(largest, survey->bound) << text;
      std::vector<Value> numbers(survey->count);
      ASSERT_TRUE(parsePlainNumbers(padded.view(), {}, *survey, numbers.data(), width));
      ASSERT_TRUE(std::ranges::equal(numbers, expected, {}, &Value::bits)) << text;
    }
  }
}

TEST(PlainNumbers, DeclineAnythingElseAtAnyOffset) {
  for (const char *item : {"007", "-", "1-2", "--1", "1.", ".5", "1.2.3", "1e3", "1,,2", "1 2", "x",
                           "1234567890123456"}) {
    for (std::string before; before.size() < 140;
         before += before.size() % 5 == 0 ? "12\n" : "3\n") {
      for (const VectorWidth width : vectorWidths())
        ASSERT_FALSE(surveyPlainNumbers(Bytes(before + item).view(), {}, width)) << before << item;
    }
  }
}

TEST(IntegerPrinter, WritesWhatToCharsWrites) {
  Dice dice;
  for (int round = 0; round < 1000; ++round) {
    const uint64_t mostDigits = 1 + dice.below(15);
    const std::string_view separator = dice.among(std::array{"", "\n", ", "});
    std::vector<Value> numbers(1 + dice.below(integersAtOnce));
    std::string expected;
    for (Value &number : numbers) {
      const double nearPower =
          std::pow(10, dice.below(mostDigits + 1)) - static_cast<double>(dice.below(2));
      number = dice.below(4) == 0 ? nearPower
                                  : standardRead(randomPlainNumber(dice, mostDigits, 0, true));
      expected += concat(separator, standardWrite(number.number()));
    }
    for (const VectorWidth width : vectorWidths()) {
      TextBuilder out;
      ASSERT_TRUE(printIntegers(numbers, separator, out, width));
      ASSERT_EQ(out.view(), expected);
    }
  }
}

TEST(IntegerPrinter, DeclinesAnythingElse) {
  for (const Value stray :
       {Value(0.5), Value(1e300), Value(NAN), Value::ofBool(true), Value(emptyList())}) {
    TextBuilder out;
    EXPECT_FALSE(printIntegers(std::array{Value(1.0), stray}, ",", out));
    EXPECT_TRUE(out.empty());
  }
}

} // namespace
} // namespace ltn::rt::test
