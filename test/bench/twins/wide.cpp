// The twins of the wide suite: ordinary jobs of many kinds, by hand.
#include "test/bench/twins/common.h"

#include <algorithm>
#include <bitset>
#include <cmath>
#include <map>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

namespace twins::wide {
namespace {

void palindromes(std::string_view input, Output &output) {
  output.line(sumOverLines(input, [](std::string_view word) {
    return std::equal(word.begin(), word.begin() + (word.size() / 2), word.rbegin());
  }));
}

void topdigits(std::string_view input, Output &output) {
  output.line(sumOverNumbers(input, [](int64_t number) {
    int64_t top = 0;
    for (; number > 0; number /= 10)
      top = std::max(top, number % 10);
    return top;
  }));
}

void digitproducts(std::string_view input, Output &output) {
  output.line(sumOverNumbers(input, [](int64_t number) {
    int64_t product = number % 10;
    while ((number /= 10) > 0)
      product *= number % 10;
    return product;
  }));
}

void mirrored(std::string_view input, Output &output) {
  output.line(sumOverNumbers(input, [](int64_t number) { return isMirrored(number); }));
}

void bits(std::string_view input, Output &output) {
  output.line(sumOverNumbers(
      input, [](int64_t number) { return std::popcount(static_cast<uint64_t>(number)); }));
}

void divisors(std::string_view input, Output &output) {
  output.line(sumOverNumbers(input, [](int64_t number) { return std::gcd(number, 360); }));
}

void rises(std::string_view input, Output &output) {
  output.line(sumOverNumbers(input, [before = INT64_MAX](int64_t number) mutable {
    return int64_t{std::exchange(before, number) < number};
  }));
}

void travel(std::string_view input, Output &output) {
  output.line(sumOverNumbers(input, [before = int64_t{-1}](int64_t number) mutable {
    const int64_t from = std::exchange(before, number);
    return from < 0 ? 0 : std::abs(number - from);
  }));
}

void peaks(std::string_view input, Output &output) {
  output.line(sumOverNumbers(input, [seen = 0, since = 5](int64_t number) mutable {
    since = number > 9000 ? 0 : since + 1;
    return int64_t{++seen >= 5 && since < 5};
  }));
}

void vowels(std::string_view input, Output &output) {
  output.line(sumOverLines(input, [](std::string_view word) {
    return std::ranges::count_if(word, [](char letter) { return isVowel(letter); });
  }));
}

void sameends(std::string_view input, Output &output) {
  output.line(
      sumOverLines(input, [](std::string_view word) { return word.front() == word.back(); }));
}

void isograms(std::string_view input, Output &output) {
  output.line(sumOverLines(input, [](std::string_view word) {
    std::bitset<128> seen;
    for (const char letter : word)
      seen[letter] = true;
    return seen.count() == word.size();
  }));
}

void containing(std::string_view input, Output &output) {
  output.line(sumOverLines(
      input, [](std::string_view word) { return word.find("ab") != std::string_view::npos; }));
}

void wordcount(std::string_view input, Output &output) {
  output.line(sumOverLines(input, [](std::string_view word) {
    int64_t count = 0;
    for (char before = ' '; const char letter : word)
      count += int64_t{std::exchange(before, letter) == ' ' && letter != ' '};
    return count;
  }));
}

void buckets(std::string_view input, Output &output) {
  Counts<int64_t> counts;
  forEachNumber(input, [&](int64_t number) { ++counts[number / 100]; });
  output.line(counts.greatest());
}

void commonest(std::string_view input, Output &output) {
  Counts<int64_t> counts;
  forEachNumber(input, [&](int64_t number) { ++counts[number]; });
  output.line(counts.greatest());
}

void initials(std::string_view input, Output &output) {
  std::array<int64_t, 256> counts{};
  forEachLine(input, [&](std::string_view word) { ++counts[static_cast<uint8_t>(word[0])]; });
  output.line(std::ranges::max(counts));
}

void anagrams(std::string_view input, Output &output) {
  std::string sorted(input);
  Counts<std::string_view> keys;
  forEachLine(sorted, [&](std::string_view word) {
    char *start = &sorted[word.data() - sorted.data()];
    std::sort(start, start + word.size());
    ++keys[word];
  });
  output.line(keys.size());
}

void backward(std::string_view input, Output &output) {
  forEachLine(input, [&](std::string_view word) {
    char *end = std::ranges::reverse_copy(word, output.room(word.size() + 1)).out;
    *end = '\n';
    output.advance(end + 1);
  });
}

void least(std::string_view input, Output &output) {
  std::vector<int64_t> numbers = allNumbers(input);
  std::ranges::partial_sort(numbers, numbers.begin() + 10);
  for (const int64_t number : std::span(numbers).first(10))
    output.line(number);
}

void alphabetical(std::string_view input, Output &output) {
  std::vector<std::string_view> words;
  forEachLine(input, [&](std::string_view word) { words.push_back(word); });
  std::ranges::sort(words);
  for (const std::string_view word : words)
    output.line(word);
}

void histogram(std::string_view /*input*/, Output &output) {
  std::vector<int64_t> totals(1000);
  for (int64_t number = 0; number < 10'000'000; ++number)
    totals[number % 1000] += number;
  output.line(std::ranges::max(totals));
}

void roots(std::string_view input, Output &output) {
  output.line(sumOverNumbers<double>(
      input, [](double number) { return static_cast<int64_t>(std::sqrt(number)); }));
}

void waves(std::string_view input, Output &output) {
  output.line(
      sumOverNumbers<double>(input, [](double number) { return int64_t{std::sin(number) > 0.5}; }));
}

void median(std::string_view input, Output &output) {
  std::vector<int64_t> numbers = allNumbers(input);
  const auto middle = numbers.begin() + (std::ssize(numbers) / 2);
  std::ranges::nth_element(numbers, middle);
  output.line((*middle + *std::max_element(numbers.begin(), middle) + 1) / 2);
}

void records(std::string_view input, Output &output) {
  output.line(sumOverNumbers(input, [best = int64_t{-1}](int64_t number) mutable {
    const bool isNew = number > best;
    best = std::max(best, number);
    return int64_t{isNew};
  }));
}

void streak(std::string_view input, Output &output) {
  int64_t before = -1;
  int64_t length = 0;
  int64_t longest = 0;
  forEachNumber(input, [&](int64_t number) {
    length = std::exchange(before, number % 2) == number % 2 ? length + 1 : 1;
    longest = std::max(longest, length);
  });
  output.line(longest);
}

void parity(std::string_view input, Output &output) {
  int64_t bits = 0;
  forEachNumber(input, [&](int64_t number) { bits ^= number; });
  output.line(bits);
}

void powers(std::string_view input, Output &output) {
  output.line(sumOverNumbers(input, [](int64_t number) {
    int64_t power = number % 9973;
    for (int turn = 0; turn < 16; ++turn)
      power = power * power % 9973;
    return power * (number % 9973) % 9973;
  }));
}

void primecount(std::string_view input, Output &output) {
  output.line(sumOverNumbers(input, [](int64_t number) { return isPrime(number); }));
}

void chunks(std::string_view input, Output &output) {
  output.line(
      sumOverNumbers(input, [seen = 0, low = INT64_MAX, high = int64_t{0}](int64_t number) mutable {
        low = std::min(low, number);
        high = std::max(high, number);
        return ++seen % 10 == 0 ? std::exchange(high, 0) - std::exchange(low, INT64_MAX) : 0;
      }));
}

void places(std::string_view input, Output &output) {
  output.line(sumOverNumbers(input, [place = int64_t{-1}](int64_t number) mutable {
    ++place;
    return number % 97 == 0 ? place : 0;
  }));
}

void groupmeans(std::string_view input, Output &output) {
  std::array<std::array<double, 2>, 1000> groups{};
  forEachNumber(input, [&](int64_t number) {
    groups[number % 1000][0] += static_cast<double>(number);
    ++groups[number % 1000][1];
  });
  double best = 0;
  for (const auto &[sum, count] : groups)
    best = std::max(best, sum / count);
  output.line(std::llround(best));
}

void twice(std::string_view input, Output &output) {
  Counts<int64_t> counts;
  int64_t repeated = 0;
  forEachNumber(input, [&](int64_t number) {
    const int64_t count = ++counts[number];
    repeated += count == 2 ? 2 : int64_t{count > 2};
  });
  output.line(repeated);
}

void lettersums(std::string_view input, Output &output) {
  int best = 0;
  forEachLine(input, [&](std::string_view word) {
    best = std::max(best, std::accumulate(word.begin(), word.end(), 0));
  });
  output.line(best);
}

void prefixes(std::string_view input, Output &output) {
  Counts<std::string_view> counts;
  forEachLine(input, [&](std::string_view word) { ++counts[word.substr(0, 3)]; });
  output.line(counts.size());
}

void ordered(std::string_view input, Output &output) {
  output.line(
      sumOverLines(input, [](std::string_view word) { return std::ranges::is_sorted(word); }));
}

void longest(std::string_view input, Output &output) {
  size_t best = 0;
  int64_t count = 0;
  forEachLine(input, [&](std::string_view word) {
    count = word.size() > best ? 1 : count + int64_t{word.size() == best};
    best = std::max(best, word.size());
  });
  output.line(count);
}

void replaced(std::string_view input, Output &output) {
  forEachLine(input, [&](std::string_view word) {
    char *end = output.room((2 * word.size()) + 1);
    for (const char letter : word) {
      *end++ = letter == 'a' ? 'x' : letter;
      if (letter == 'a')
        *end++ = 'y';
    }
    *end = '\n';
    output.advance(end + 1);
  });
}

void pattern(std::string_view input, Output &output) {
  output.line(sumOverLines(
      input, [](std::string_view word) { return word.front() <= 'm' && word.back() == 'z'; }));
}

void firstwords(std::string_view input, Output &output) {
  Counts<std::string_view> counts;
  forEachLine(input, [&](std::string_view line) { ++counts[line.substr(0, line.find(' '))]; });
  output.line(counts.size());
}

void vocabulary(std::string_view input, Output &output) {
  Counts<std::string_view> counts;
  for (size_t end = 0; (end = input.find_first_of(" \n")) != std::string_view::npos;
       input.remove_prefix(end + 1))
    ++counts[input.substr(0, end)];
  output.line(counts.greatest());
}

} // namespace
} // namespace twins::wide

bool twins::runWideTwin(std::string_view name, std::string_view input, Output &output) {
  using namespace wide;
  const Jobs jobs = {{"palindromes", palindromes},
                     {"topdigits", topdigits},
                     {"digitproducts", digitproducts},
                     {"mirrored", mirrored},
                     {"bits", bits},
                     {"divisors", divisors},
                     {"rises", rises},
                     {"travel", travel},
                     {"peaks", peaks},
                     {"vowels", vowels},
                     {"sameends", sameends},
                     {"isograms", isograms},
                     {"containing", containing},
                     {"wordcount", wordcount},
                     {"buckets", buckets},
                     {"commonest", commonest},
                     {"initials", initials},
                     {"anagrams", anagrams},
                     {"backward", backward},
                     {"least", least},
                     {"alphabetical", alphabetical},
                     {"histogram", histogram},
                     {"roots", roots},
                     {"waves", waves},
                     {"median", median},
                     {"records", records},
                     {"streak", streak},
                     {"parity", parity},
                     {"powers", powers},
                     {"primecount", primecount},
                     {"chunks", chunks},
                     {"places", places},
                     {"groupmeans", groupmeans},
                     {"twice", twice},
                     {"lettersums", lettersums},
                     {"prefixes", prefixes},
                     {"ordered", ordered},
                     {"longest", longest},
                     {"replaced", replaced},
                     {"pattern", pattern},
                     {"firstwords", firstwords},
                     {"vocabulary", vocabulary}};
  return runOneOf(jobs, name, input, output) || runWidestTwin(name, input, output) ||
         runAssortedTwin(name, input, output) || runEverydayTwin(name, input, output) ||
         runStatefulTwin(name, input, output);
}
