// The twins of the last third of the wide suite.
#include "test/bench/twins/common.h"

#include <cmath>
#include <map>

namespace twins::widest {
namespace {

void reversals(std::string_view input, Output &output) {
  output.line(sumOverNumbers(input, [](int64_t number) { return digitsReversed(number); }));
}

void sevens(std::string_view input, Output &output) {
  output.line(sumOverNumbers(input, [](int64_t number) {
    while (number > 0 && number % 10 != 7)
      number /= 10;
    return number > 0;
  }));
}

void valleys(std::string_view input, Output &output) {
  output.line(
      sumOverNumbers(input, [first = int64_t{-1}, middle = int64_t{-1}](int64_t last) mutable {
        const bool isValley = middle < std::min(first, last);
        first = std::exchange(middle, last);
        return isValley;
      }));
}

void averages(std::string_view input, Output &output) {
  constexpr size_t size = 50;
  std::array<int64_t, size> ring{};
  output.line(
      sumOverNumbers(input, [&, seen = size_t{0}, sum = int64_t{0}](int64_t number) mutable {
        sum += number - std::exchange(ring[seen++ % size], number);
        return seen >= size && sum > 5500 * int64_t{size};
      }));
}

/// By a queue of the numbers that are less than all later ones.
void lows(std::string_view input, Output &output) {
  constexpr int64_t size = 200;
  std::array<std::pair<int64_t, int64_t>, 256> queue{};
  uint8_t front = 0;
  uint8_t back = 0;
  output.line(sumOverNumbers(input, [&, seen = int64_t{0}](int64_t number) mutable {
    while (back != front && queue[static_cast<uint8_t>(back - 1)].first >= number)
      --back;
    queue[back++] = {number, ++seen};
    front += queue[front].second <= seen - size ? 1 : 0;
    return seen >= size ? queue[front].first : 0;
  }));
}

void stretches(std::string_view input, Output &output) {
  int64_t length = 0;
  int64_t longest = 0;
  forEachNumber(input, [&](int64_t number) {
    length = number < 9000 ? length + 1 : 0;
    longest = std::max(longest, length);
  });
  output.line(longest);
}

void spreads(std::string_view input, Output &output) {
  std::vector<std::pair<int64_t, int64_t>> ends;
  forEachNumber(input, [&](int64_t number) {
    if (number / 1000 >= std::ssize(ends))
      ends.resize((number / 1000) + 1, {INT64_MAX, -1});
    auto &[low, high] = ends[number / 1000];
    low = std::min(low, number);
    high = std::max(high, number);
  });
  int64_t sum = 0;
  for (const auto &[low, high] : ends)
    sum += high >= 0 ? high - low : 0;
  output.line(sum);
}

void podium(std::string_view input, Output &output) {
  std::vector<int64_t> numbers = allNumbers(input);
  std::ranges::partial_sort(numbers, numbers.begin() + 3, std::greater());
  for (size_t place = 0; place < 3; ++place)
    output.line(numbers[place]);
}

void dot(std::string_view input, Output &output) {
  std::array<int64_t, 4> ring{};
  output.line(sumOverNumbers(input, [&, seen = size_t{0}](int64_t number) mutable {
    ring[seen++ % 4] = number;
    const int64_t difference = ring[seen % 4] - number;
    return seen > 3 ? difference * difference : 0;
  }));
}

void logs(std::string_view input, Output &output) {
  double sum = 0;
  forEachNumber<double>(input, [&](double number) { sum += std::log(number + 1); });
  output.line(std::llround(sum));
}

void lengths(std::string_view input, Output &output) {
  Counts<size_t> counts;
  forEachLine(input, [&](std::string_view word) { ++counts[word.size()]; });
  output.line(counts.greatest());
}

void endings(std::string_view input, Output &output) {
  output.line(sumOverLines(input, [](std::string_view word) { return word.ends_with("ed"); }));
}

void doubled(std::string_view input, Output &output) {
  output.line(sumOverLines(
      input, [](std::string_view word) { return std::ranges::adjacent_find(word) != word.end(); }));
}

void shifted(std::string_view input, Output &output) {
  forEachLine(input, [&](std::string_view word) {
    char *end = std::ranges::transform(word, output.room(word.size() + 1), [](char letter) {
                  return static_cast<char>(letter + 1);
                }).out;
    *end = '\n';
    output.advance(end + 1);
  });
}

void letters(std::string_view input, Output &output) {
  std::array<int64_t, 256> counts{};
  for (const char byte : input)
    ++counts[static_cast<uint8_t>(byte)];
  counts['\n'] = 0;
  output.line(std::ranges::max(counts));
}

void labelled(std::string_view input, Output &output) {
  forEachLine(input, [&](std::string_view word) {
    output.text(word);
    output.text("=");
    output.line(std::ssize(word));
  });
}

void acronyms(std::string_view input, Output &output) {
  forEachLine(input, [&](std::string_view line) {
    char *end = output.room(line.size() + 1);
    for (char before = ' '; const char letter : line) {
      *end = letter;
      end += int{std::exchange(before, letter) == ' '};
    }
    *end = '\n';
    output.advance(end + 1);
  });
}

void widths(std::string_view input, Output &output) {
  output.line(sumOverLines(input, [](std::string_view line) {
    int64_t widest = 0;
    for (int64_t width = 0; const char letter : line) {
      width = letter == ' ' ? 0 : width + 1;
      widest = std::max(widest, width);
    }
    return widest;
  }));
}

} // namespace
} // namespace twins::widest

bool twins::runWidestTwin(std::string_view name, std::string_view input, Output &output) {
  using namespace widest;
  return runOneOf({{"reversals", reversals},
                   {"sevens", sevens},
                   {"valleys", valleys},
                   {"averages", averages},
                   {"lows", lows},
                   {"stretches", stretches},
                   {"spreads", spreads},
                   {"podium", podium},
                   {"dot", dot},
                   {"logs", logs},
                   {"lengths", lengths},
                   {"endings", endings},
                   {"doubled", doubled},
                   {"shifted", shifted},
                   {"letters", letters},
                   {"labelled", labelled},
                   {"acronyms", acronyms},
                   {"widths", widths},
                   {"unvoiced", writeWithoutVowels},
                   {"turned", writeWordsBackward}},
                  name, input, output);
}
