// Values, Lists, Texts and sets: what they share, copy and release.
#include "runtime/core/functions.h"
#include "runtime/platform/spare.h"
#include "runtime/value/distinct_values.h"
#include "runtime/value/orbit.h"
#include "runtime/value/seen_values.h"
#include "test/unit/support.h"

#include <set>

namespace ltn::rt::test {
namespace {

TEST(Value, EveryNaNThatArithmeticMakesIsANumber) {
  const volatile double zero = 0;
  for (const double nan : {zero / zero, -(zero / zero), std::sqrt(zero - 1), std::log(zero - 1)}) {
    EXPECT_TRUE(Value(nan).isFloat());
    EXPECT_TRUE(allAreFloats(std::array{Value(nan)}));
    EXPECT_TRUE(areEqual(nan, Value(NAN)));
    EXPECT_EQ(hashOf(nan), hashOf(Value(NAN)));
  }
  EXPECT_FALSE(allAreFloats(std::array{Value(1.0), Value::ofBool(false)}));
}

TEST(List, SlicesShareStorageAndOutliveTheirList) {
  Owned list = listOf({1, 2, 3, 4});
  const Owned middle = slice(list->list(), 1, 2);
  EXPECT_EQ(middle->list().begin(), list->list().begin() + 1);
  list = {};
  EXPECT_EQ(textOf(middle), "[2, 3]");
}

TEST(List, AppendingCopiesOnlyNowAndThen) {
  Owned list = listOf({0});
  int copies = 0;
  for (int count = 0; count < 100'000; ++count) {
    const Owned longer = fn::append(list, 1.0);
    copies += longer->list().begin() != list->list().begin() ? 1 : 0;
    list = longer;
  }
  EXPECT_EQ(list->list().length, 100'001);
  EXPECT_LT(copies, 40);
}

TEST(List, OnlyASecondAppendInARowTakesRoomToSpare) {
  const Owned once = fn::append(fn::range(100), 1.0);
  EXPECT_EQ(rootOf(once->list())->capacity, 101);
  const Owned twice = fn::append(once, 2.0);
  const Owned thrice = fn::append(twice, 3.0);
  EXPECT_EQ(thrice->list().begin(), twice->list().begin());
  EXPECT_EQ(twice->list().length, 102);
}

TEST(List, TwoAppendsToOneListDoNotMeet) {
  const Owned base = fn::append(fn::append(fn::range(20), 4.0), 5.0);
  const Owned one = fn::append(base, 6.0);
  const Owned other = fn::append(base, 7.0);
  EXPECT_EQ(one->list().begin(), base->list().begin());
  EXPECT_EQ(textOf(fn::pair(fn::drop(one->list(), 20), fn::drop(other->list(), 20))),
            "[[4, 5, 6], [4, 5, 7]]");
}

// A cycle would show as a leak.
TEST(List, AppendingAListToItselfMakesNoCycle) {
  const Owned one = listOf({1});
  const Owned roomy = fn::append(fn::append(makeCopies(one, 20), one), one);
  EXPECT_EQ(fn::append(roomy, roomy)->list().depth, 3);
}

TEST(List, DepthIsExactAfterSlicing) {
  Owned deep = listOf({});
  for (int depth = 1; depth < maxListDepth - 1; ++depth)
    deep = fn::wrap(deep);
  const Owned full = fn::pair(deep, 1.0);
  EXPECT_EQ(errorOf([&] { fn::wrap(full); }), "Lists would nest deeper than the limit of 1000");
  EXPECT_EQ(textOf(fn::wrap(fn::drop(full->list(), 1))), "[[1]]");
}

TEST(Text, ShortTextsIgnoreWhatFollowsThem) {
  const Owned whole = makeText("abcabdabc");
  const auto part = [&](size_t start) {
    return slice(whole->text(), whole->text().view().substr(start, 3));
  };
  EXPECT_TRUE(areEqual(part(0), part(6)));
  EXPECT_EQ(hashOf(part(0)), hashOf(part(6)));
  EXPECT_FALSE(areEqual(part(0), part(3)));
}

TEST(Utf8, FindsTheFirstInvalidByteAtAnyOffset) {
  for (const std::string_view bad :
       {"\x80", "\xC0\x80", "\xC3", "\xE0\x80\x80", "\xED\xA0\x80", "\xF4\x90\x80\x80"}) {
    for (std::string good; good.size() < 200; good += good.size() % 3 == 0 ? "é" : "a") {
      ASSERT_EQ(utf8::findInvalid(good + "𝄞"), std::string_view::npos);
      ASSERT_EQ(utf8::findInvalid(concat(good, bad, std::string(70, 'x'))), good.size());
    }
  }
}

TEST(Sets, AgreeWithTheStandardOne) {
  Dice dice;
  std::vector<Value> values;
  for (int count = 0; count < 200'000; ++count) {
    const double scale = dice.among(std::array{1.0, -1.0, 0.5, 1e6});
    values.emplace_back((static_cast<double>(dice.below(40'000)) * scale) + 0.0);
  }

  std::set<double> known;
  std::vector<double> expected;
  ValueIndex index;
  SeenValues seen;
  for (const Value value : values) {
    const bool isNew = known.insert(value.number()).second;
    ASSERT_EQ(index.insert(value).isNew, isNew);
    ASSERT_EQ(seen.insert(value), isNew);
    if (isNew)
      expected.push_back(value.number());
  }
  EXPECT_TRUE(areEqual(fn::distinct(makeList(values)->list()), listOf(expected)));
}

TEST(Sets, InsertingManyAtOnceNumbersThemAsOneByOneDoes) {
  Dice dice;
  const Owned letters = makeText("abcdefghijklmnopqrstuvwxyz");
  ValueIndex together;
  ValueIndex singly;
  for (double number = 0; !together.isLarge(); number += 2) {
    together.insert(number);
    singly.insert(number);
  }
  for (int round = 0; round < 300; ++round) {
    ListBuilder values;
    for (int64_t count = round % (ValueIndex::mostAtOnce + 1); count > 0; --count) {
      const std::string_view word = letters->text().view().substr(dice.below(26), dice.below(26));
      values.add(dice.below(4) == 0 ? slice(letters->text(), word)
                                    : Owned(Value::ofCount(dice.below(9000))));
    }
    ValueIndex::Entries entries;
    together.insertAll(values.items(), entries);
    for (int64_t which = 0; which < values.size(); ++which) {
      const auto [number, isNew] = singly.insert(values.items()[which]);
      ASSERT_EQ(entries[which].number, number);
      ASSERT_EQ(entries[which].isNew, isNew);
    }
  }
  EXPECT_GT(together.values().size(), 4000);
  EXPECT_TRUE(std::ranges::equal(together.values(), singly.values(), areEqual));
}

TEST(Sets, ARecycledSetIsEmpty) {
  const Owned text = makeText("a");
  for (int round = 0; round < 2; ++round) {
    std::unique_ptr<SeenValues> seen = Spare<SeenValues>::take();
    EXPECT_TRUE(seen->insert(1.0) && seen->insert(text));
    EXPECT_FALSE(seen->insert(1.0) || seen->insert(text));
    Spare<SeenValues>::keep(std::move(seen));
  }
}

TEST(Orbit, EndsAtTheFirstRepeatAndWithinTwiceItsLength) {
  Orbit orbit;
  for (int64_t tail = 0; tail < 70; ++tail) {
    for (int64_t period = 1; period < 70; ++period) {
      const int64_t length = tail + period;
      int64_t term = 0;
      int64_t computed = 0;
      orbit.start(term);
      do {
        for (int64_t &slot : std::span(orbit.reserveStride(), Orbit::stride))
          slot = term = term + 1 < length ? term + 1 : tail;
        computed += Orbit::stride;
        ASSERT_LE(computed, 2 * (length + Orbit::stride)) << tail << " and " << period;
      } while (!orbit.commitStride());
      ASSERT_EQ(orbit.length(), length) << tail << " and " << period;
    }
  }
}

TEST(Memory, TheLimitCountsWhatIsHeldNow) {
  setMemoryLimit(8 << 20);
  for (int round = 0; round < 3; ++round)
    EXPECT_EQ(errorOf([] { fn::range(700'000); }), "");
  const Owned held = fn::range(700'000);
  EXPECT_EQ(errorOf([] { fn::range(700'000); }),
            "out of memory: needs more than the limit of 8 MiB (--max-memory)");
  setMemoryLimit(0);
}

} // namespace
} // namespace ltn::rt::test
