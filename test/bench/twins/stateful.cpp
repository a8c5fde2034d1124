// The twins of the wide suite's programs that carry state: a stack, a table, or the best so far.
#include "test/bench/twins/common.h"

#include <bit>

namespace twins::stateful {
namespace {

constexpr int64_t smallLimit = 10'000;

void tallied(std::string_view input, Output &output) {
  std::vector<int64_t> counts(smallLimit);
  forEachNumber(input, [&](int64_t number) { ++counts[number]; });
  output.line(std::ranges::max(counts));
}

void stacked(std::string_view input, Output &output) {
  std::vector<int64_t> stack = {0};
  forEachNumber(input, [&](int64_t number) {
    if (number > 7000 && stack.size() > 1)
      stack.pop_back();
    else
      stack.push_back(number);
  });
  output.line(std::ssize(stack));
}

void fletcher(std::string_view input, Output &output) {
  int64_t low = 0;
  int64_t high = 0;
  forEachNumber(input, [&](int64_t number) {
    high = (high + low) % 1000;
    low = (low + number) % 1000;
  });
  output.line(low + high);
}

void mode(std::string_view input, Output &output) {
  const std::vector<int64_t> numbers = allNumbers(input);
  std::vector<int64_t> counts(smallLimit);
  for (const int64_t number : numbers)
    ++counts[number];
  output.line(
      std::ranges::count_if(numbers, [&](int64_t number) { return counts[number] > 1050; }));
}

void triples(std::string_view input, Output &output) {
  const std::vector<int64_t> numbers = allNumbers(input);
  int64_t greatest = 0;
  for (size_t first = 0; first < numbers.size(); ++first) {
    int64_t sum = 0;
    for (size_t place = first; place < std::min(first + 3, numbers.size()); ++place)
      sum += numbers[place];
    greatest = std::max(greatest, sum);
  }
  output.line(greatest);
}

void distances(std::string_view input, Output &output) {
  const std::vector<int64_t> numbers = allNumbers(input);
  int64_t sum = 0;
  for (size_t first = 0; first < numbers.size(); ++first) {
    for (size_t second = first + 1; second < numbers.size(); ++second)
      sum += std::abs(numbers[first] - numbers[second]);
  }
  output.line(sum);
}

void cells(std::string_view input, Output &output) {
  std::array<std::array<int64_t, 7>, 10> counts{};
  int64_t greatest = 0;
  forEachNumber(input, [&](int64_t number) { ++counts[number % 10][number % 7]; });
  for (const auto &row : counts)
    greatest = std::max(greatest, std::ranges::max(row));
  output.line(greatest);
}

void wander(std::string_view input, Output &output) {
  std::array<int64_t, 10> last;
  std::array<int64_t, 10> travelled{};
  last.fill(-1);
  forEachNumber(input, [&](int64_t number) {
    if (const int64_t before = std::exchange(last[number % 10], number); before >= 0)
      travelled[number % 10] += std::abs(number - before);
  });
  output.line(std::ranges::max(travelled));
}

void zeroed(std::string_view input, Output &output) {
  constexpr int width = 6;
  forEachNumber(input, [&](int64_t number) {
    char *start = output.room(width + 1);
    for (int place = width; place-- > 0; number /= 10)
      start[place] = static_cast<char>('0' + (number % 10));
    start[width] = '\n';
    output.advance(start + width + 1);
  });
}

void samples(std::string_view input, Output &output) {
  std::array<bool, 256> seen{};
  forEachLine(input, [&](std::string_view word) {
    if (!std::exchange(seen[word.size()], true))
      output.line(word);
  });
}

void changes(std::string_view input, Output &output) {
  output.line(sumOverLines(input, [last = std::string_view()](std::string_view word) mutable {
    return std::exchange(last, word) != word;
  }));
}

void lastper(std::string_view input, Output &output) {
  std::array<std::string_view, 256> greatest;
  std::vector<size_t> lengths;
  forEachLine(input, [&](std::string_view word) {
    if (greatest[word.size()].empty())
      lengths.push_back(word.size());
    greatest[word.size()] = std::max(greatest[word.size()], word);
  });
  for (const size_t length : lengths)
    output.line(greatest[length]);
}

void shortest(std::string_view input, Output &output) {
  forEachLine(input, [&](std::string_view line) {
    std::string_view best = line;
    forEachWord(line,
                [&](std::string_view word) { best = word.size() < best.size() ? word : best; });
    output.line(best);
  });
}

void variety(std::string_view input, Output &output) {
  output.line(sumOverLines(input, [](std::string_view line) {
    uint64_t lengths = 0;
    forEachWord(line, [&](std::string_view word) { lengths |= uint64_t{1} << word.size(); });
    return std::popcount(lengths);
  }));
}

} // namespace
} // namespace twins::stateful

bool twins::runStatefulTwin(std::string_view name, std::string_view input, Output &output) {
  using namespace stateful;
  return runOneOf({{"tallied", tallied},
                   {"stacked", stacked},
                   {"fletcher", fletcher},
                   {"mode", mode},
                   {"triples", triples},
                   {"distances", distances},
                   {"cells", cells},
                   {"wander", wander},
                   {"zeroed", zeroed},
                   {"samples", samples},
                   {"changes", changes},
                   {"lastper", lastper},
                   {"shortest", shortest},
                   {"variety", variety}},
                  name, input, output);
}
