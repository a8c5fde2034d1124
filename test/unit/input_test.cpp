// Cutting an input into items, and settling their type.
#include "runtime/input/input.h"
#include "runtime/platform/report.h"
#include "runtime/value/compare.h"
#include "test/unit/reading.h"
#include "test/unit/support.h"

namespace ltn::rt::test {
namespace {

std::string readFile(std::string_view contents, const ReadOptions &options = {}) {
  Document document{Bytes(contents), "test"};
  return preview(readInChunks(document, Format(options, true), usualChunkBytes), 1000);
}

std::string readArgument(std::string contents, const ReadOptions &options = {}) {
  Input input({.origin = InputRequest::Origin::Argument,
               .argument = std::move(contents),
               .options = options},
              1);
  return preview(input.list(), 1000);
}

TEST(Items, QuotesCountOnlyAroundAWholeItem) {
  EXPECT_EQ(readFile(R"( "a,b" ,"c""d","e"f,g"h,"open)"),
            R"(["a,b", "c\"d", "\"e\"f", "g\"h", "\"open"])");
}

TEST(Items, ATrailingSeparatorIsDroppedOnlyAmongNumbers) {
  silenceWarnings();
  EXPECT_EQ(readFile("1,2,\n3,"), "[1, 2, 3]");
  EXPECT_EQ(readFile("a,b,\nc,"), R"(["a", "b", "", "c", ""])");
  EXPECT_EQ(readFile("a,b,"), R"(["a", "b", ""])");
  EXPECT_EQ(readFile("1,,2"), R"(["1", "", "2"])");
}

TEST(Items, BlankLinesStayOnlyWithText) {
  EXPECT_EQ(readFile("a\n \t\r\n\rb\n"), R"(["a", "b"])");
  EXPECT_EQ(readFile("a\n \t\r\n\rb\n", {.keepsText = true}), R"(["a", " \t", "", "b"])");
  EXPECT_EQ(readFile("a b\n\t", {.separator = " ", .keepsText = true}), R"(["a", "b", ""])");
}

TEST(Items, AnArgumentIsSplitAtLineBreaksOnlyForRows) {
  EXPECT_EQ(readArgument("a\nb,c"), R"(["a\nb", "c"])");
  EXPECT_EQ(readArgument("a,1\nb,2,\n3", {.makesRows = true}), R"([["a", 1], ["b", 2], ["3"]])");
}

TEST(Json, ObjectsOnlyOnceAllOfItIsJson) {
  EXPECT_EQ(readArgument("[null],x"), R"(["[null]", "x"])");
  EXPECT_EQ(errorOf([] { readArgument("[1,\n {\"a\": [2]}]"); }),
            "input 1, line 2, column 2: a JSON object has a value only with --table, or in a "
            "program with a field");
  EXPECT_EQ(readArgument("[1,2]", {.makesRows = true}), "[[1, 2]]");
}

TEST(Survey, GivesTheSameHoweverItIsCut) {
  silenceWarnings();
  const std::vector<std::vector<std::string>> vocabularies = {
      {"1", "23", "-4.5", "678901234", "0"},
      {"ab", "é", "12", "c d", "NaN"},
      {"1", "2e3", " 4", "\"5\"", ""},
      {"a", "\"b,\n;c\"", R"("""")", " ", "", "\""}};
  Dice dice;
  for (int round = 0; round < 3000; ++round) {
    const ReadOptions options{
        .separator = dice.among(std::array{",", ";", " ", "\t", "\n", "::", "", "\n\n"}),
        .keepsText = dice.below(4) == 0};
    const std::vector<std::string> &vocabulary = dice.among(vocabularies);
    const std::array<std::string, 5> endings = {options.separator, options.separator, "\n", "\r\n",
                                                round % 2 == 0 ? "\n\n" : "\r"};
    std::string text;
    for (uint64_t count = dice.below(80); count > 0; --count)
      text += dice.among(vocabulary) + dice.among(endings);

    Document document{Bytes(text), "test"};
    const Format format(options, true);
    ASSERT_TRUE(areEqual(readInChunks(document, format, 1 + dice.below(200)),
                         readPlainly(document.text(), format)))
        << quoted(text, text.size()) << " split at " << quoted(options.separator);
  }
}

} // namespace
} // namespace ltn::rt::test
