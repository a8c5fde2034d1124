// The twins of the Stax benchmarks: the same jobs, by hand. Each reads a number, or words.
#include "test/bench/twins/common.h"

#include <algorithm>
#include <gmpxx.h>
#include <map>
#include <numeric>
#include <vector>

namespace twins::stax {
namespace {

int64_t squares(int64_t count) {
  int64_t sum = 0;
  for (int64_t number = 1; number <= count; ++number)
    sum += number % 2 == 0 ? number * number % 1000 : 0;
  return sum;
}

int64_t hailstones(int64_t count) {
  int64_t steps = 0;
  for (int64_t start = 1; start <= count; ++start) {
    for (int64_t number = start; number != 1; ++steps)
      number = number % 2 != 0 ? (3 * number) + 1 : number / 2;
  }
  return steps;
}

int64_t fib(int64_t number) { return number < 2 ? number : fib(number - 1) + fib(number - 2); }

int64_t residues(int64_t modulus) {
  std::vector<int64_t> counts(modulus);
  for (int64_t number = 1; number <= modulus; ++number)
    ++counts[number * number % modulus];
  return std::ranges::max(counts);
}

int64_t coprime(int64_t count) {
  int64_t pairs = 0;
  for (int64_t first = 1; first <= count; ++first) {
    for (int64_t second = 1; second <= count; ++second)
      pairs += std::gcd(second, first) == 1 ? 1 : 0;
  }
  return pairs;
}

int64_t gaps(int64_t count) {
  std::vector<int64_t> values(count);
  for (int64_t index = 0; index < count; ++index)
    values[index] = (index + 1) * 7919 % 100'000'007;
  std::ranges::sort(values);
  int64_t widest = 0;
  for (int64_t index = 1; index < count; ++index)
    widest = std::max(widest, values[index] - values[index - 1]);
  return widest;
}

int64_t lookandsay(int64_t rounds) {
  std::vector<int64_t> terms = {1};
  for (; rounds > 0; --rounds) {
    std::vector<int64_t> next;
    for (size_t start = 0, end = 1; start < terms.size(); start = end++) {
      while (end < terms.size() && terms[end] == terms[start])
        ++end;
      next.push_back(static_cast<int64_t>(end - start));
      next.push_back(terms[start]);
    }
    terms = std::move(next);
  }
  return std::ssize(terms);
}

int64_t factorialDigits(int64_t number) {
  int64_t sum = 0;
  for (const char digit : mpz_class(mpz_class::factorial(number)).get_str())
    sum += digit - '0';
  return sum;
}

mpq_class sumOfReciprocals(int64_t first, int64_t last) {
  const int64_t middle = (first + last) / 2;
  return first == last ? mpq_class(1, first)
                       : sumOfReciprocals(first, middle) + sumOfReciprocals(middle + 1, last);
}

int64_t harmonicDigits(int64_t count) {
  return std::ssize(sumOfReciprocals(1, count).get_num().get_str());
}

int64_t digitSteps(int64_t count) {
  int64_t sum = 0;
  for (int64_t start = 1; start <= count; ++start) {
    for (int64_t rest = start; rest > 0; rest /= 10)
      sum += rest % 10;
  }
  return sum;
}

int64_t lehmer(int64_t count) {
  int64_t state = 1;
  for (; count > 0; --count)
    state = state * 48'271 % 2'147'483'647;
  return state;
}

int64_t routes(int64_t rows, int64_t columns) {
  return rows == 0 || columns == 0 ? 1 : routes(rows - 1, columns) + routes(rows, columns - 1);
}

int64_t cubes(int64_t count) {
  int64_t largest = 0;
  for (int64_t number = 1; number <= count; ++number)
    largest = std::max(largest, number % 3 != 0 ? number * number % 9973 * number % 9973 : 0);
  return largest;
}

void shout(std::string_view input, Output &output) {
  forEachLine(input, [&](std::string_view word) {
    char *end =
        std::transform(word.rbegin(), word.rend(), output.room(word.size() + 1), [](char letter) {
          return letter >= 'a' && letter <= 'z' ? static_cast<char>(letter - 32) : letter;
        });
    *end = '\n';
    output.advance(end + 1);
  });
}

void longWords(std::string_view input, Output &output) {
  forEachLine(input, [&](std::string_view word) {
    if (word.size() > 5)
      output.text({word.data(), word.size() + 1});
  });
}

int64_t sumUpTo(int64_t count, auto term) {
  int64_t sum = 0;
  for (int64_t number = 1; number <= count; ++number)
    sum += term(number);
  return sum;
}

/// These two keep their values, as the job says.
int64_t pile(int64_t count) {
  std::vector<int64_t> values;
  for (int64_t number = 1; number <= count; ++number)
    values.push_back(number * number % 1000);
  return std::reduce(values.begin(), values.end());
}

int64_t sifted(int64_t count) {
  std::vector<int64_t> values;
  for (int64_t number = 1; number <= count; ++number) {
    if (number % 7 >= 3)
      values.push_back(number);
  }
  return std::ssize(values);
}

int64_t primesUpTo(int64_t count) {
  return sumUpTo(count, [](int64_t number) { return isPrime(number); });
}
int64_t mirrors(int64_t count) {
  return sumUpTo(count, [](int64_t number) { return isMirrored(number); });
}
int64_t ones(int64_t count) {
  return sumUpTo(count, [](uint64_t number) { return std::popcount(number); });
}

int64_t remainders(int64_t count) {
  std::vector<bool> seen(100'003);
  for (int64_t number = 1; number <= count; ++number)
    seen[number * number % 100'003] = true;
  return std::ranges::count(seen, true);
}

void fizzBuzz(std::string_view input, Output &output) {
  forEachNumber(input, [&](int64_t count) {
    for (int64_t number = 1; number <= count; ++number) {
      if (number % 3 == 0)
        output.line(number % 5 == 0 ? "FizzBuzz" : "Fizz");
      else if (number % 5 == 0)
        output.line("Buzz");
      else
        output.line(number);
    }
  });
}

void total(std::string_view input, Output &output) {
  int64_t sum = 0;
  forEachNumber(input, [&](int64_t number) { sum += number; });
  output.line(sum);
}

} // namespace
} // namespace twins::stax

bool twins::runStaxTwin(std::string_view name, std::string_view input, Output &output) {
  using namespace stax;
  const std::map<std::string_view, int64_t (*)(int64_t)> onNumbers = {
      {"squares", squares},
      {"hailstones", hailstones},
      {"fib", fib},
      {"residues", residues},
      {"coprime", coprime},
      {"gaps", gaps},
      {"lookandsay", lookandsay},
      {"factorial", factorialDigits},
      {"harmonic", harmonicDigits},
      {"digitsums", digitSteps},
      {"lehmer", lehmer},
      {"cubes", cubes},
      {"pile", pile},
      {"sifted", sifted},
      {"primes", primesUpTo},
      {"mirrors", mirrors},
      {"ones", ones},
      {"remainders", remainders},
      {"routes", [](int64_t side) { return routes(side, side); }}};
  const Jobs onText = {
      {"shout", shout}, {"longwords", longWords},           {"fizzbuzz", fizzBuzz},
      {"total", total}, {"consonants", writeWithoutVowels}, {"backwards", writeWordsBackward}};
  if (const auto job = onNumbers.find(name); job != onNumbers.end())
    forEachNumber(input, [&](int64_t number) { output.line(job->second(number)); });
  else
    return runOneOf(onText, name, input, output);
  return true;
}
