// The twins of the wide suite's assorted programs, which mix the families of functions.
#include "test/bench/twins/common.h"

#include <bit>
#include <bitset>
#include <cmath>

namespace twins::assorted {
namespace {

void smoothed(std::string_view input, Output &output) {
  std::array<int64_t, 5> ring{};
  output.line(
      sumOverNumbers(input, [&, seen = size_t{0}, last = int64_t{0}](int64_t number) mutable {
        ring[seen++ % ring.size()] = number;
        const auto [a, b, c, d, e] = ring;
        const int64_t low = std::max(std::min(a, b), std::min(c, d));
        const int64_t high = std::min(std::max(a, b), std::max(c, d));
        const int64_t median = std::max(std::min(low, high), std::min(std::max(low, high), e));
        const int64_t change = std::abs(median - std::exchange(last, median));
        return seen > ring.size() ? change : 0;
      }));
}

void harshad(std::string_view input, Output &output) {
  output.line(sumOverNumbers(input, [](int64_t number) {
    int64_t digits = 0;
    for (int64_t rest = number; rest > 0; rest /= 10)
      digits += rest % 10;
    return number > 0 && number % digits == 0;
  }));
}

/// For keys below 64.
void fullestOf(std::string_view input, Output &output, auto keyOf) {
  std::array<int64_t, 64> counts{};
  forEachNumber(input, [&](int64_t number) { ++counts[keyOf(number)]; });
  output.line(std::ranges::max(counts));
}

void lastdigits(std::string_view input, Output &output) {
  fullestOf(input, output, [](int64_t number) { return number % 10; });
}

void weights(std::string_view input, Output &output) {
  fullestOf(input, output,
            [](int64_t number) { return std::popcount(static_cast<uint64_t>(number)); });
}

void outliers(std::string_view input, Output &output) {
  std::vector<double> numbers;
  double sum = 0;
  forEachNumber<double>(input, [&](double number) { sum += numbers.emplace_back(number); });
  const auto count = static_cast<double>(numbers.size());
  const double mean = sum / count;
  double squares = 0;
  for (const double number : numbers)
    squares += (number - mean) * (number - mean);
  const double bound = std::sqrt(squares / (count - 1)) * 1.5;
  output.line(std::ranges::count_if(
      numbers, [&](double number) { return std::fabs(number - mean) > bound; }));
}

void drawdown(std::string_view input, Output &output) {
  int64_t peak = 0;
  int64_t deepest = 0;
  forEachNumber(input, [&](int64_t number) {
    peak = std::max(peak, number);
    deepest = std::max(deepest, peak - number);
  });
  output.line(deepest);
}

void halves(std::string_view input, Output &output) {
  output.line(sumOverNumbers<double>(input, [](double number) {
    return number - std::trunc(number) > 0.5 ? static_cast<int64_t>(number * 2) : 0;
  }));
}

void groupmedians(std::string_view input, Output &output) {
  std::array<std::vector<int64_t>, 100> groups;
  forEachNumber(input, [&](int64_t number) { groups[number % 100].push_back(number); });
  int64_t greatest = 0;
  for (std::vector<int64_t> &group : groups) {
    const auto upper = group.begin() + (std::ssize(group) / 2);
    std::nth_element(group.begin(), upper, group.end());
    const int64_t lower = group.size() % 2 == 0 ? *std::max_element(group.begin(), upper) : *upper;
    greatest = std::max(greatest, (lower + *upper) / 2);
  }
  output.line(greatest);
}

void widestgap(std::string_view input, Output &output) {
  std::vector<int64_t> numbers = allNumbers(input);
  std::ranges::sort(numbers);
  int64_t widest = 0;
  for (size_t place = 1; place < numbers.size(); ++place)
    widest = std::max(widest, numbers[place] - numbers[place - 1]);
  output.line(widest);
}

void twinprimes(std::string_view input, Output &output) {
  output.line(
      sumOverNumbers(input, [](int64_t number) { return isPrime(number) && isPrime(number + 2); }));
}

void roughness(std::string_view input, Output &output) {
  output.line(sumOverNumbers(input, [](int64_t number) {
    int64_t rest = number + 2;
    for (int64_t factor = 2; factor * factor <= rest;) {
      if (rest % factor == 0)
        rest /= factor;
      else
        factor += factor > 2 ? 2 : 1;
    }
    return rest;
  }));
}

void climbs(std::string_view input, Output &output) {
  output.line(sumOverNumbers(input, [first = INT64_MAX, middle = INT64_MAX](int64_t last) mutable {
    const bool rises = first < middle && middle < last;
    first = std::exchange(middle, last);
    return rises;
  }));
}

void capitalised(std::string_view input, Output &output) {
  forEachLine(input, [&](std::string_view word) {
    char *start = output.room(word.size() + 1);
    output.line(word);
    *start = static_cast<char>(*start ^ 0x20);
  });
}

void rhymes(std::string_view input, Output &output) {
  Counts<std::string_view> counts;
  forEachLine(input, [&](std::string_view word) { ++counts[word.substr(word.size() - 2)]; });
  output.line(counts.greatest());
}

void vowelless(std::string_view input, Output &output) {
  output.line(sumOverLines(
      input, [](std::string_view word) { return std::ranges::none_of(word, isVowel); }));
}

void glossary(std::string_view input, Output &output) {
  std::vector<std::string_view> words;
  forEachLine(input, [&](std::string_view word) {
    if (word.size() > 9)
      words.push_back(word);
  });
  std::ranges::partial_sort(words, words.begin() + 100);
  std::for_each_n(words.begin(), 100, [&](std::string_view word) { output.line(word); });
}

void scores(std::string_view input, Output &output) {
  output.line(sumOverLines(input, [](std::string_view word) {
    int score = 0;
    for (const char letter : word)
      score += letter % 32;
    return score == 50;
  }));
}

void alliterations(std::string_view input, Output &output) {
  output.line(sumOverLines(input, [last = '\0'](std::string_view word) mutable {
    return std::exchange(last, word[0]) == word[0];
  }));
}

void bigrams(std::string_view input, Output &output) {
  Counts<std::string_view> counts;
  forEachLine(input, [&](std::string_view word) {
    for (; word.size() >= 2; word.remove_prefix(1))
      ++counts[word.substr(0, 2)];
  });
  output.line(counts.size());
}

void mentions(std::string_view input, Output &output) {
  output.line(sumOverLines(input, [](std::string_view line) {
    int64_t count = 0;
    forEachWord(line, [&](std::string_view word) {
      count += int64_t{word.find("aa") != std::string_view::npos};
    });
    return count;
  }));
}

void stutters(std::string_view input, Output &output) {
  std::vector<std::string_view> words;
  output.line(sumOverLines(input, [&](std::string_view line) {
    words.clear();
    bool repeats = false;
    forEachWord(line, [&](std::string_view word) {
      repeats = repeats || std::ranges::count(words, word) > 0;
      words.push_back(word);
    });
    return repeats;
  }));
}

void lastwords(std::string_view input, Output &output) {
  forEachLine(input, [&](std::string_view line) {
    std::string_view last;
    forEachWord(line, [&](std::string_view word) { last = std::max(last, word); });
    output.line(last);
  });
}

void wordlengths(std::string_view input, Output &output) {
  std::array<int64_t, 64> counts{};
  forEachLine(input, [&](std::string_view line) {
    forEachWord(line, [&](std::string_view word) { ++counts[word.size()]; });
  });
  output.line(std::ranges::max(counts));
}

void metres(std::string_view input, Output &output) {
  forEachLine(input, [&](std::string_view line) {
    const size_t room = 2 * (line.size() + 1);
    char *end = output.room(room);
    forEachWord(line, [&, limit = end + room](std::string_view word) {
      end = std::to_chars(end, limit, word.size()).ptr;
      *end++ = ',';
    });
    end[-1] = '\n';
    output.advance(end);
  });
}

} // namespace
} // namespace twins::assorted

bool twins::runAssortedTwin(std::string_view name, std::string_view input, Output &output) {
  using namespace assorted;
  return runOneOf({{"smoothed", smoothed},
                   {"harshad", harshad},
                   {"lastdigits", lastdigits},
                   {"outliers", outliers},
                   {"drawdown", drawdown},
                   {"halves", halves},
                   {"groupmedians", groupmedians},
                   {"widestgap", widestgap},
                   {"twinprimes", twinprimes},
                   {"weights", weights},
                   {"roughness", roughness},
                   {"climbs", climbs},
                   {"capitalised", capitalised},
                   {"rhymes", rhymes},
                   {"vowelless", vowelless},
                   {"glossary", glossary},
                   {"scores", scores},
                   {"alliterations", alliterations},
                   {"bigrams", bigrams},
                   {"mentions", mentions},
                   {"stutters", stutters},
                   {"lastwords", lastwords},
                   {"wordlengths", wordlengths},
                   {"metres", metres}},
                  name, input, output);
}
