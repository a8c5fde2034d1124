// Each benchmark's job as a C++ programmer would write it: 64-bit integers, one fused loop on one
// thread, open addressing, `std::sort`. Usage: twins NAME [FILE]
#include "test/bench/twins/io.h"

#include <algorithm>
#include <bit>
#include <gmpxx.h>
#include <map>
#include <vector>

namespace twins {
namespace {

std::vector<int64_t> readAll(std::string_view input) {
  std::vector<int64_t> numbers;
  forEachNumber(input, [&](int64_t number) { numbers.push_back(number); });
  return numbers;
}

void mapfilter(std::string_view input, Output &output) {
  forEachNumber(input, [&](int64_t number) {
    if (number * 2 > 1000)
      output.line(number * 2);
  });
}

void sumsq(std::string_view input, Output &output) {
  int64_t sum = 0;
  forEachNumber(input, [&](int64_t number) { sum += number % 2 == 0 ? number * number : 0; });
  output.line(sum);
}

void chain(std::string_view input, Output &output) {
  int64_t sum = 0;
  forEachNumber(input, [&](int64_t number) {
    const int64_t rest = (number + 1) * 3 % 1000;
    sum += rest > 10 && rest < 990 ? rest * 2 : 0;
  });
  output.line(sum);
}

void window(std::string_view input, Output &output) {
  std::array<int64_t, 8> recent{};
  uint64_t seen = 0;
  int64_t sum = 0;
  int64_t count = 0;
  forEachNumber(input, [&](int64_t number) {
    sum += number - recent[(seen - 5) % recent.size()];
    recent[seen++ % recent.size()] = number;
    count += static_cast<int64_t>(seen >= 5) & static_cast<int64_t>(sum > 25000);
  });
  output.line(count);
}

void abovemean(std::string_view input, Output &output) {
  std::vector<int64_t> numbers;
  int64_t sum = 0;
  forEachNumber(input, [&](int64_t number) { sum += numbers.emplace_back(number); });
  const double mean = static_cast<double>(sum) / static_cast<double>(numbers.size());
  output.line(std::ranges::count_if(
      numbers, [&](int64_t each) { return static_cast<double>(each) > mean; }));
}

void digits(std::string_view input, Output &output) {
  int64_t sum = 0;
  forEachNumber(input, [&](int64_t number) {
    for (uint64_t rest = std::abs(number); rest != 0; rest /= 10)
      sum += static_cast<int64_t>(rest % 10);
  });
  output.line(sum);
}

void floats(std::string_view input, Output &output) {
  int64_t count = 0;
  forEachNumber<double>(input, [&](double number) { count += number * 1.5 > 7000 ? 1 : 0; });
  output.line(count);
}

void pairs(std::string_view input, Output &output) {
  const std::vector<int64_t> numbers = readAll(input);
  int64_t count = 0;
  for (const int64_t first : numbers) {
    for (const int64_t second : numbers)
      count += first + second > 10000 ? 1 : 0;
  }
  output.line(count);
}

void distinct(std::string_view input, Output &output) {
  constexpr int64_t vacant = INT64_MIN;
  // Sized once, from the number of lines.
  std::vector<int64_t> slots(
      std::bit_ceil(2 * static_cast<size_t>(std::ranges::count(input, '\n'))), vacant);
  const int shift = std::countl_zero(slots.size()) + 1;
  int64_t count = 0;
  forEachNumber(input, [&](int64_t number) {
    size_t slot = static_cast<uint64_t>(number) * 0x9E37'79B9'7F4A'7C15 >> shift;
    while (slots[slot] != vacant && slots[slot] != number)
      slot = (slot + 1) & (slots.size() - 1);
    count += slots[slot] == vacant ? 1 : 0;
    slots[slot] = number;
  });
  output.line(count);
}

void sort(std::string_view input, Output &output) {
  std::vector<int64_t> numbers = readAll(input);
  std::ranges::sort(numbers);
  for (const int64_t number : numbers)
    output.line(number);
}

/// Knows the letters of ASCII and Latin-1, which is all that the data has.
void words(std::string_view input, Output &output) {
  forEachLine(input, [&](std::string_view word) {
    const auto startsLetter = [](char byte) { return (byte & 0xC0) != 0x80; };
    if (word.size() <= 5 || std::ranges::count_if(word, startsLetter) <= 5)
      return;
    char *end = std::ranges::transform(word, output.room(word.size() + 1), [](char byte) {
                  return static_cast<char>(byte & ~0x20);
                }).out;
    *end = '\n';
    output.advance(end + 1);
  });
}

void multiples(std::string_view /*input*/, Output &output) {
  for (int64_t offset = 0; offset < 1000; ++offset) {
    int64_t sum = 0;
    for (int64_t number = offset; number < offset + 300'000; ++number)
      sum += number % 3 == 0 ? number * number : 0;
    output.line(sum);
  }
}

/// Trial division by small primes, then Miller-Rabin with bases that are enough below 2^32.
bool isPrime(uint64_t number) {
  for (const uint64_t prime :
       {2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61}) {
    if (number % prime == 0)
      return number == prime;
  }
  const int twos = std::countr_zero(number - 1);
  const auto passes = [&](uint64_t base) {
    uint64_t power = 1;
    for (uint64_t exponent = (number - 1) >> twos; exponent != 0;
         exponent /= 2, base = base * base % number)
      power = exponent % 2 != 0 ? power * base % number : power;
    bool isWitness = power != 1;
    for (int step = 0; step < twos && isWitness; ++step, power = power * power % number)
      isWitness = power != number - 1;
    return !isWitness;
  };
  return number > 1 && passes(2) && passes(7) && passes(61);
}

void primes(std::string_view /*input*/, Output &output) {
  int64_t count = 0;
  for (uint64_t number = 0; number < 10'000'000; ++number)
    count += isPrime(number) ? 1 : 0;
  output.line(count);
}

void collatz(std::string_view /*input*/, Output &output) {
  int64_t best = 0;
  int64_t bestLength = 0;
  for (int64_t start = 1; start < 1'000'000; ++start) {
    int64_t length = 1;
    for (int64_t number = start; number != 1; ++length)
      number = number % 2 != 0 ? (3 * number) + 1 : number / 2;
    if (length > bestLength) {
      best = start;
      bestLength = length;
    }
  }
  output.line(best);
}

void frequencies(std::string_view input, Output &output) {
  struct Entry {
    std::string_view word;
    int64_t count;
  };
  std::vector<Entry> entries;
  std::vector<uint32_t> slots(
      std::bit_ceil(2 * static_cast<size_t>(std::ranges::count(input, '\n'))));
  forEachLine(input, [&](std::string_view word) {
    size_t slot = std::hash<std::string_view>()(word) & (slots.size() - 1);
    while (slots[slot] != 0 && entries[slots[slot] - 1].word != word)
      slot = (slot + 1) & (slots.size() - 1);
    if (slots[slot] == 0) {
      entries.push_back({.word = word, .count = 0});
      slots[slot] = entries.size();
    }
    ++entries[slots[slot] - 1].count;
  });
  // Words lie in the input in order of first appearance, which breaks ties.
  std::ranges::sort(entries, {},
                    [](const Entry &each) { return std::pair(-each.count, each.word.data()); });
  for (const auto &[word, count] : entries) {
    output.text("[");
    output.text(word);
    output.text(", ");
    char *start = output.room(24);
    output.advance(std::to_chars(start, start + 24, count).ptr);
    output.text("]\n");
  }
}

void factorial(std::string_view /*input*/, Output &output) {
  const mpz_class product = mpz_class::factorial(1'000'000);
  int64_t sum = 0;
  for (const char digit : product.get_str())
    sum += digit - '0';
  output.line(sum);
}

/// Adds by halves, as someone who knows GMP would. From the left it takes far longer.
mpq_class reciprocals(int64_t first, int64_t last) {
  const int64_t middle = (first + last) / 2;
  return first == last ? mpq_class(1, first)
                       : reciprocals(first, middle) + reciprocals(middle + 1, last);
}

void harmonic(std::string_view /*input*/, Output &output) {
  output.line(mpz_class(reciprocals(1, 100'000) + mpq_class(1, 2)).get_si());
}

} // namespace
} // namespace twins

int main(int argumentCount, char **arguments) {
  using namespace twins;
  const std::map<std::string_view, void (*)(std::string_view, Output &)> jobs = {
      {"mapfilter", mapfilter}, {"sumsq", sumsq},         {"chain", chain},
      {"window", window},       {"abovemean", abovemean}, {"digits", digits},
      {"floats", floats},       {"pairs", pairs},         {"distinct", distinct},
      {"sort", sort},           {"words", words},         {"multiples", multiples},
      {"primes", primes},       {"collatz", collatz},     {"frequencies", frequencies},
      {"factorial", factorial}, {"harmonic", harmonic}};
  const std::string_view name = argumentCount > 1 ? arguments[1] : "";
  const std::string_view input = argumentCount > 2 ? load(arguments[2]) : "";
  Output output;
  if (const auto job = jobs.find(name); job != jobs.end()) {
    job->second(input, output);
  } else if (!runWideTwin(name, input, output) && !runSmallLanguageTwin(name, input, output) &&
             (!name.starts_with("stax-") || !runStaxTwin(name.substr(5), input, output))) {
    (void)std::fputs("usage: twins NAME [FILE]\n", stderr);
    return 2;
  }
  return 0;
}
