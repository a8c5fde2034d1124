// The twins of the wide suite's everyday programs, which summarise numbers, words and a log.
#include "test/bench/twins/common.h"

#include <bit>
#include <cmath>

namespace twins::everyday {
namespace {

std::string_view fieldOf(std::string_view line, int position) {
  for (; position > 0; --position)
    line.remove_prefix(line.find(' ') + 1);
  return line.substr(0, line.find(' '));
}

int64_t numberIn(std::string_view field) {
  int64_t number = 0;
  std::from_chars(field.begin(), field.end(), number);
  return number;
}

void normalised(std::string_view input, Output &output) {
  const std::vector<int64_t> numbers = allNumbers(input);
  const auto [least, greatest] = std::ranges::minmax(numbers);
  int64_t sum = 0;
  for (const int64_t number : numbers)
    sum += (number - least) * 100 / (greatest - least);
  output.line(sum);
}

void plateaus(std::string_view input, Output &output) {
  output.line(sumOverNumbers(input, [last = int64_t{-1}, run = 0](int64_t number) mutable {
    run = std::exchange(last, number / 1000) == number / 1000 ? run + 1 : 1;
    return run == 4;
  }));
}

void balance(std::string_view input, Output &output) {
  output.line(sumOverNumbers(
      input, [sum = int64_t{0}](int64_t number) mutable { return (sum += number - 5000) == 0; }));
}

void quartiles(std::string_view input, Output &output) {
  std::vector<int64_t> numbers = allNumbers(input);
  const auto quantile = [&](double share) {
    const double place = share * static_cast<double>(numbers.size() - 1);
    const auto nth = numbers.begin() + static_cast<std::ptrdiff_t>(place);
    std::ranges::nth_element(numbers, nth);
    const auto gap = static_cast<double>(*std::min_element(nth + 1, numbers.end()) - *nth);
    return static_cast<double>(*nth) + ((place - std::floor(place)) * gap);
  };
  output.line(static_cast<int64_t>(quantile(0.75) - quantile(0.25)));
}

void busiest(std::string_view input, Output &output) {
  int64_t seen = 0;
  int64_t sum = 0;
  std::pair<int64_t, int64_t> best;
  forEachNumber(input, [&](int64_t number) {
    sum = (seen % 60 == 0 ? 0 : sum) + number;
    if (sum > best.first)
      best = {sum, seen / 60};
    ++seen;
  });
  output.line(best.second);
}

void jumps(std::string_view input, Output &output) {
  output.line(sumOverNumbers(input, [last = INT64_MAX](int64_t number) mutable {
    return number - std::exchange(last, number) > 9000;
  }));
}

void residues(std::string_view input, Output &output) {
  std::array<bool, 1009> seen{};
  forEachNumber(input, [&](int64_t number) { seen[number * number % 1009] = true; });
  output.line(std::ranges::count(seen, true));
}

void zeroless(std::string_view input, Output &output) {
  output.line(sumOverNumbers(input, [](int64_t number) {
    while (number > 9 && number % 10 != 0)
      number /= 10;
    return number % 10 != 0;
  }));
}

void endsums(std::string_view input, Output &output) {
  output.line(sumOverNumbers(input, [](int64_t number) {
    int64_t first = number;
    while (first > 9)
      first /= 10;
    return first + (number % 10);
  }));
}

/// `write` is given room for a number, and gives the end of what it wrote there.
void writeLine(Output &output, auto write) {
  constexpr size_t room = 40;
  char *start = output.room(room + 1);
  char *end = write(start, start + room).ptr;
  *end = '\n';
  output.advance(end + 1);
}

void octal(std::string_view input, Output &output) {
  forEachNumber(input, [&](int64_t number) {
    writeLine(output, [&](char *start, char *end) { return std::to_chars(start, end, number, 8); });
  });
}

void semiprimes(std::string_view input, Output &output) {
  output.line(sumOverNumbers<int>(input, [](int number) {
    for (int factor = 2; factor * factor <= number; ++factor) {
      if (number % factor == 0)
        return isPrime(number / factor);
    }
    return false;
  }));
}

void ranked(std::string_view input, Output &output) {
  std::array<std::array<int64_t, 3>, 10> least{};
  least.fill({INT32_MAX, INT32_MAX, INT32_MAX});
  forEachNumber(input, [&](int64_t number) {
    if (auto &three = least[number % 10]; number < three.back()) {
      three.back() = number;
      std::ranges::sort(three);
    }
  });
  int64_t greatest = 0;
  for (const auto &[first, second, third] : least)
    greatest = std::max(greatest, first + second + third);
  output.line(greatest);
}

void fahrenheit(std::string_view input, Output &output) {
  forEachNumber<double>(input, [&](double celsius) {
    const double scaled = celsius * 1.8;
    writeLine(output, [&](char *start, char *end) {
      return std::to_chars(start, end, scaled + 32, std::chars_format::fixed, 2);
    });
  });
}

void tagged(std::string_view input, Output &output) {
  forEachLine(input, [&](std::string_view word) {
    if (word.size() > 7) {
      output.text("#");
      output.line(word);
    }
  });
}

void singulars(std::string_view input, Output &output) {
  forEachLine(input, [&](std::string_view word) {
    if (word.ends_with('s'))
      output.line(word.substr(0, word.size() - 1));
  });
}

void masked(std::string_view input, Output &output) {
  forEachLine(input, [&](std::string_view word) {
    char *end =
        std::ranges::replace_copy_if(
            word, output.room(word.size() + 1), [](char letter) { return isVowel(letter); }, '_')
            .out;
    *end = '\n';
    output.advance(end + 1);
  });
}

void alphabetic(std::string_view input, Output &output) {
  forEachLine(input, [&](std::string_view word) {
    if (word.size() > 4 && std::ranges::is_sorted(word))
      output.line(word);
  });
}

void lastletters(std::string_view input, Output &output) {
  std::array<int64_t, 256> counts{};
  forEachLine(input, [&](std::string_view word) { ++counts[static_cast<uint8_t>(word.back())]; });
  output.line(std::ranges::max(counts));
}

void richest(std::string_view input, Output &output) {
  int most = 0;
  forEachLine(input, [&](std::string_view word) {
    uint32_t letters = 0;
    for (const char letter : word)
      letters |= 1U << (letter % 32);
    most = std::max(most, std::popcount(letters));
  });
  output.line(most);
}

void longestper(std::string_view input, Output &output) {
  std::array<std::string_view, 256> longest;
  std::vector<uint8_t> initials;
  forEachLine(input, [&](std::string_view word) {
    std::string_view &best = longest[static_cast<uint8_t>(word[0])];
    if (best.empty())
      initials.push_back(word[0]);
    if (word.size() > best.size())
      best = word;
  });
  for (const uint8_t initial : initials)
    output.line(longest[initial]);
}

void monotone(std::string_view input, Output &output) {
  output.line(sumOverLines(input, [](std::string_view line) {
    size_t last = 0;
    bool rises = true;
    forEachWord(line, [&](std::string_view word) {
      rises &= std::exchange(last, word.size()) <= word.size();
    });
    return rises;
  }));
}

void shortwords(std::string_view input, Output &output) {
  Counts<std::string_view> counts;
  forEachLine(input, [&](std::string_view line) {
    forEachWord(line, [&](std::string_view word) {
      if (word.size() < 6)
        ++counts[word];
    });
  });
  output.line(counts.size());
}

void tally(std::string_view input, Output &output) {
  forEachLine(input, [&](std::string_view line) {
    constexpr size_t room = 24;
    char *start = output.room(room);
    output.advance(std::to_chars(start, start + room, std::ranges::count(line, ' ') + 1).ptr);
    output.text(" ");
    output.line(line);
  });
}

void failures(std::string_view input, Output &output) {
  output.line(
      sumOverLines(input, [](std::string_view line) { return numberIn(fieldOf(line, 2)) >= 400; }));
}

void traffic(std::string_view input, Output &output) {
  std::map<std::string_view, std::pair<int64_t, int64_t>> byStatus;
  forEachLine(input, [&](std::string_view line) {
    auto &[bytes, count] = byStatus[fieldOf(line, 2)];
    bytes += numberIn(line.substr(line.rfind(' ') + 1));
    ++count;
  });
  int64_t greatest = 0;
  for (const auto &[status, totals] : byStatus)
    greatest = std::max(greatest, totals.first / totals.second);
  output.line(greatest);
}

void resources(std::string_view input, Output &output) {
  Counts<std::string_view> counts;
  forEachLine(input, [&](std::string_view line) {
    if (line.starts_with("POST "))
      ++counts[fieldOf(line, 1)];
  });
  output.line(counts.size());
}

} // namespace
} // namespace twins::everyday

bool twins::runEverydayTwin(std::string_view name, std::string_view input, Output &output) {
  using namespace everyday;
  return runOneOf(
      {{"normalised", normalised}, {"plateaus", plateaus},     {"balance", balance},
       {"quartiles", quartiles},   {"busiest", busiest},       {"jumps", jumps},
       {"residues", residues},     {"zeroless", zeroless},     {"endsums", endsums},
       {"octal", octal},           {"semiprimes", semiprimes}, {"ranked", ranked},
       {"fahrenheit", fahrenheit}, {"tagged", tagged},         {"singulars", singulars},
       {"masked", masked},         {"alphabetic", alphabetic}, {"lastletters", lastletters},
       {"richest", richest},       {"longestper", longestper}, {"monotone", monotone},
       {"shortwords", shortwords}, {"tally", tally},           {"failures", failures},
       {"traffic", traffic},       {"resources", resources}},
      name, input, output);
}
