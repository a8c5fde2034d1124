// The evaluator calls the same functions of Texts as compiled code, so no differential test can
// fault their vector paths. Here they meet the standard library, at every length around that of a
// vector.
#include "runtime/core/functions.h"
#include "runtime/value/compare.h"
#include "test/unit/support.h"

#include <sstream>

namespace ltn::rt::test {
namespace {

std::string randomLetters(Dice &dice, size_t length, std::string_view letters) {
  std::string text(length, ' ');
  std::ranges::generate(text, [&] { return dice.among(letters); });
  return text;
}

/// `check` is given Texts that more of the same letters follow in memory, and what they hold.
void forRandomTexts(std::string_view letters, const auto &check) {
  Dice dice;
  for (size_t turn = 0; turn < 3000; ++turn) {
    const size_t length = turn % 50 == 0 ? 250 + (turn / 50) : turn % (turn % 7 == 0 ? 135 : 36);
    const Owned longer = makeText(randomLetters(dice, length + 20, letters));
    const Owned text = slice(longer->text(), longer->text().view().substr(0, length));
    check(text->text(), textOf(text), dice);
  }
}

TEST(Characters, AreRearrangedAsTheirListWouldBe) {
  using namespace std::string_view_literals;
  forRandomTexts("ab\0\x7Fxyz~ "sv, [](const Text &text, std::string plain, Dice & /*dice*/) {
    ASSERT_EQ(textOf(fn::reversedCharacters(text)), std::string(plain.rbegin(), plain.rend()));
    std::string firsts;
    for (const char letter : plain)
      firsts.append(firsts.find(letter) == std::string::npos ? 1 : 0, letter);
    ASSERT_EQ(textOf(fn::distinctCharacters(text)), firsts);
    std::string squeezed;
    std::ranges::unique_copy(plain, std::back_inserter(squeezed));
    ASSERT_EQ(textOf(fn::squeezedCharacters(text)), squeezed);
    std::ranges::sort(plain);
    ASSERT_EQ(textOf(fn::sortedCharacters(text)), plain);
  });
}

TEST(Characters, AreSoughtAndCountedAsInTheirList) {
  forRandomTexts("abcdefgh", [](const Text &text, const std::string & /*plain*/, Dice &dice) {
    const Owned other =
        makeText(randomLetters(dice, dice.among(std::array{0, 1, 1, 4, 17}), "abcz"));
    const Owned all = fn::characters(text);
    const Owned others = fn::characters(other->text());
    const auto listed = [](const Owned &some) { return textOf(fn::characters(some->text())); };
    ASSERT_EQ(listed(fn::sharedCharacters(text, other->text())),
              textOf(fn::intersect(all->list(), others->list())));
    ASSERT_EQ(listed(fn::unsharedCharacters(text, other->text())),
              textOf(fn::without(all->list(), others->list())));
    ASSERT_EQ(fn::findCharacter(text, other->text()), fn::find(all->list(), other));
    ASSERT_EQ(fn::countCharacter(text, other->text()), fn::occurrences(all->list(), other));
    if (text.length > 0)
      ASSERT_EQ(textOf(fn::commonestCharacter(text)),
                textOf(fn::tally(all->list())->list()[0].list()[0]));
  });
}

TEST(Texts, ThatStartAlikeAreSortedStably) {
  using namespace std::string_view_literals;
  Dice dice;
  for (const size_t shared : {0, 7, 8, 20, 70}) {
    std::vector<std::pair<std::string, double>> rows;
    ListBuilder keys;
    ListBuilder places;
    for (double place = 0; rows.size() < 3000; ++place) {
      keys.add(makeText(rows.emplace_back(std::string(shared, 'a') +
                                              randomLetters(dice, dice.below(12), "aaaaa\0\1"sv),
                                          place)
                            .first));
      places.addNumber(place);
    }
    std::ranges::sort(rows);
    const Owned sorted = fn::sortBy(places.finish()->list(), keys.finish()->list());
    ASSERT_TRUE(std::ranges::equal(sorted->list(), rows, [](Value place, const auto &row) {
      return place.number() == row.second;
    })) << shared;
  }
}

TEST(Parts, AreFoundSplitAtAndReplaced) {
  forRandomTexts("aab", [](const Text &text, const std::string &plain, Dice &dice) {
    const std::string part = randomLetters(dice, dice.among(std::array{1, 1, 2, 3, 5, 17}), "aab");
    const std::string other(dice.among(std::array{0, 1, 4, 5, 17}), '-');
    std::string replaced = plain;
    for (size_t at = 0; (at = replaced.find(part, at)) != std::string::npos; at += other.size())
      replaced.replace(at, part.size(), other);

    const Owned wanted = makeText(part);
    const Owned replacement = makeText(other);
    ASSERT_EQ(fn::hasSubstring(text, wanted->text()), plain.find(part) != std::string::npos);
    ASSERT_EQ(textOf(fn::replace(text, wanted->text(), replacement->text())), replaced);
    ASSERT_EQ(textOf(fn::join(fn::split(text, wanted->text())->list(), replacement->text())),
              replaced);
    ASSERT_EQ(textOf(fn::cat(text, wanted)), plain + part);
    ASSERT_EQ(areEqual(text, wanted), plain == part);
  });
}

TEST(Words, AreWhatAStreamReads) {
  for (const std::string_view letters :
       {"ab \t\n\r", "abcdefghijklmnopqrstuvwxyz ", "a                   "})
    forRandomTexts(letters, [](const Text &text, const std::string &plain, Dice & /*dice*/) {
      ListBuilder words;
      std::istringstream stream(plain);
      for (std::string word; stream >> word;)
        words.add(makeText(word));
      ASSERT_EQ(textOf(fn::words(text)), textOf(words.finish()));
    });
}

TEST(Pieces, AreFoundAloneAsInTheirList) {
  forRandomTexts("aab \t", [](const Text &text, const std::string & /*plain*/, Dice &dice) {
    const Owned separator =
        dice.below(2) == 0 ? Owned() : makeText(randomLetters(dice, dice.below(3), "ab"));
    const Owned all = separator->isNone() ? fn::words(text) : fn::split(text, separator->text());
    if (!all->isTrue()) {
      ASSERT_THROW(fn::firstPiece(text, separator), Error);
      ASSERT_THROW(fn::lastPiece(text, separator), Error);
      return;
    }
    const List &list = all->list();
    const auto position = static_cast<double>(dice.below(list.length));
    ASSERT_EQ(textOf(fn::firstPiece(text, separator)), textOf(fn::first(list)));
    ASSERT_EQ(textOf(fn::lastPiece(text, separator)), textOf(fn::last(list)));
    ASSERT_EQ(textOf(fn::pieceAt(text, separator, position)), textOf(fn::at(list, position)));
    ASSERT_THROW(fn::pieceAt(text, separator, fn::length(list)), Error);
  });
}

TEST(Numbers, AreFoundWhereAPatternFindsThem) {
  const Owned pattern = makeText(R"(((?<![a-z0-9])-)?[0-9]+(\.[0-9]+)?)");
  for (const std::string_view letters :
       {"0123456789.- a", "01234567890123456789.", "aaaaaaaaaaaa 7"})
    forRandomTexts(letters, [&](const Text &text, const std::string &plain, Dice & /*dice*/) {
      const Owned spellings = fn::findAll(text, pattern->text());
      ListBuilder numbers;
      for (const Value spelling : spellings->list())
        numbers.addNumber(std::strtod(textOf(spelling).c_str(), nullptr) + 0.0);
      ASSERT_EQ(textOf(fn::numbers(text)), textOf(numbers.finish())) << plain;
    });
}

TEST(Copies, AreJoined) {
  forRandomTexts("ab", [](const Text &text, const std::string &plain, Dice &dice) {
    const int count = dice.among(std::array{-1, 0, 1, 2, 16, 17, 40});
    std::string copies;
    for (int copy = 0; copy < count; ++copy)
      copies += plain;
    ASSERT_EQ(textOf(fn::repeatText(text, count)), copies);
  });
}

TEST(EditDistance, IsTheSameInBitsAsByTheTable) {
  forRandomTexts("abc", [](const Text &text, const std::string &plain, Dice &dice) {
    const std::string other = randomLetters(dice, dice.below(18), "abc");
    // A shared ending changes no distance, and this one keeps both from the quick path.
    ASSERT_EQ(fn::editDistance(text, makeText(other)->text()),
              fn::editDistance(makeText(plain + "é")->text(), makeText(other + "é")->text()));
  });
}

TEST(Patterns, MatchWhateverByteTheyAreKnownToNeed) {
  for (const char *source :
       {"a.*Z$", "(?i)az", "(?i)^Z", "z|a", "a(?=z)", "(?<=z)a", "az?", "@a", "a`"}) {
    const Owned pattern = makeText(source);
    forRandomTexts("aAzZ@`", [&](const Text &text, const std::string &plain, Dice & /*dice*/) {
      ASSERT_EQ(fn::matches(text, pattern->text()), fn::findAll(text, pattern->text())->isTrue())
          << source << " in " << plain;
    });
  }
}

} // namespace
} // namespace ltn::rt::test
