#include "runtime/ltn/oeis/generators.h"

#include "runtime/ltn/oeis/constants.h"
#include "runtime/ltn/oeis/recurrences.h"
#include "runtime/ltn/oeis/sieves.h"

#include <array>

namespace ltn::rt::oeis {
namespace {

using Wide = __int128_t;

/// A sequence with a formula for its term at each index, from 0.
template <auto Term> void byFormula(TermsBuilder &terms, int64_t count) {
  for (int64_t index = 0; index < count; ++index)
    terms.add(Wide{Term(index)});
}

int64_t digitSum(int64_t number) { return number == 0 ? 0 : (number % 10) + digitSum(number / 10); }

int64_t collatzSteps(int64_t index) {
  int64_t steps = 0;
  for (auto number = static_cast<__uint128_t>(index) + 1; number != 1; ++steps)
    number = number % 2 == 0 ? number / 2 : (3 * number) + 1;
  return steps;
}

/// Palindromes are in the order of their first halves, those of odd length before the next even.
Wide palindrome(int64_t index) {
  if (index == 0)
    return 0;
  int64_t rank = index - 1;
  int64_t smallestHalf = 1;
  for (; rank >= 18 * smallestHalf; smallestHalf *= 10)
    rank -= 18 * smallestHalf;
  const int64_t half = smallestHalf + (rank % (9 * smallestHalf));
  Wide whole = half;
  for (int64_t rest = rank < 9 * smallestHalf ? half / 10 : half; rest > 0; rest /= 10)
    whole = (whole * 10) + (rest % 10);
  return whole;
}

constexpr auto table = std::to_array<Generator>({
    {2, "The Kolakoski sequence", kolakoski},
    {4, "Zeros", byFormula<[](Wide) { return 0; }>},
    {5, "How many divisors n has", divisorCounts},
    {10, "Euler's totient", totients},
    {12, "Ones", byFormula<[](Wide) { return 1; }>},
    {27, "The positive integers", byFormula<[](Wide n) { return n + 1; }>},
    {32, "Lucas numbers", [](auto &terms, auto count) { recur(terms, count, {2, 1}, {1, 1}); }},
    {35, "Zero and one in turn", byFormula<[](int64_t n) { return n % 2; }>},
    {40, "The primes", primes},
    {41, "Partition numbers", partitions},
    {45, "Fibonacci numbers", [](auto &terms, auto count) { recur(terms, count, {0, 1}, {1, 1}); }},
    {73, "Tribonacci numbers",
     [](auto &terms, auto count) { recur(terms, count, {0, 0, 1}, {1, 1, 1}); }},
    {79, "Powers of 2", [](auto &terms, auto count) { recur(terms, count, {1}, {2}); }},
    {108, "Catalan numbers", catalan},
    {110, "Bell numbers", bell},
    {120, "How many binary ones n has", byFormula<[](uint64_t n) { return std::popcount(n); }>},
    {129, "Pell numbers", [](auto &terms, auto count) { recur(terms, count, {0, 1}, {1, 2}); }},
    {142, "Factorials", factorials},
    {203, "The sum of the divisors of n", divisorSums},
    {217, "Triangular numbers", byFormula<[](Wide n) { return n * (n + 1) / 2; }>},
    {244, "Powers of 3", [](auto &terms, auto count) { recur(terms, count, {1}, {3}); }},
    {290, "Squares", byFormula<[](Wide n) { return n * n; }>},
    {292, "Tetrahedral numbers", byFormula<[](Wide n) { return n * (n + 1) * (n + 2) / 6; }>},
    {326, "Pentagonal numbers", byFormula<[](Wide n) { return n * (3 * n - 1) / 2; }>},
    {578, "Cubes", byFormula<[](Wide n) { return n * n * n; }>},
    {720, "How many primes are at most n", primeCounts},
    {796, "The digits of π", digitsOfPi},
    {1045, "Jacobsthal numbers",
     [](auto &terms, auto count) { recur(terms, count, {0, 1}, {2, 1}); }},
    {1113, "The digits of e", digitsOfE},
    {1221, "How many distinct primes divide n", distinctPrimeFactorCounts},
    {1222, "How many prime factors n has", primeFactorCounts},
    {1358, "Semiprimes", semiprimes},
    {1477, "The integers from 0", byFormula<[](Wide n) { return n; }>},
    {2113, "Decimal palindromes", byFormula<palindrome>},
    {2808, "Composite numbers", composites},
    {5117, "Squarefree numbers", squarefreeNumbers},
    {5132, "Recamán's sequence", recaman},
    {5408, "Odd numbers", byFormula<[](Wide n) { return (2 * n) + 1; }>},
    {5843, "Even numbers", byFormula<[](Wide n) { return 2 * n; }>},
    {6577, "Collatz steps from n to 1", byFormula<collatzSteps>},
    {7318, "Pascal's triangle, row by row", pascal},
    {7953, "The sum of the digits of n", byFormula<digitSum>},
    {8683, "The Möbius function", moebius},
    {10060, "The Thue-Morse sequence", byFormula<[](uint64_t n) { return std::popcount(n) % 2; }>},
});

} // namespace

Terms Generator::firstTerms(int64_t count, NumberModel model) const {
  TermsBuilder terms(model);
  terms.reserve(count); // Fails at once if they cannot fit.
  generate(terms, count);
  return terms.finish();
}

std::span<const Generator> generators() { return table; }

const Generator *findGenerator(int64_t sequence) {
  const auto *found = std::ranges::find(table, sequence, &Generator::sequence);
  return found != table.end() ? found : nullptr;
}

} // namespace ltn::rt::oeis
