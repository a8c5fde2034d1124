// No two numbers of at most 15 digits have the same nearest double. So the vector parser for
// doubles serves `--exact` too: if some short decimal rounds to what it gave, that is what was
// written. The loops here have no branches, and vectorise.
#include "runtime/input/plain_numbers.h"
#include "runtime/value/numbers.h"

namespace ltn::rt {
namespace {

/// Numbers with more decimals than this are left to the general reader.
constexpr int mostDecimals = 7;

[[gnu::always_inline]] inline double nearestWhole(double number) {
  return (number + integerShift) - integerShift;
}

[[gnu::always_inline]] inline int64_t lowBitsOf(double whole) {
  return std::bit_cast<int64_t>(whole + integerShift);
}

[[gnu::always_inline]] inline bool makeIntegers(std::span<Value> numbers) {
  int64_t misfits = 0;
  for (Value &number : numbers) {
    misfits += static_cast<int64_t>(std::fabs(number.number()) >= 0x1p47);
    number = Value::ofSmall(lowBitsOf(number.number()));
  }
  return misfits == 0;
}

[[gnu::always_inline]] inline bool makeDecimals(std::span<Value> numbers) {
  constexpr auto unit = static_cast<double>(powersOfTen[mostDecimals]);
  int64_t misfits = 0;
  for (Value &number : numbers) {
    double mantissa = nearestWhole(number.number() * unit);
    misfits += static_cast<int64_t>(std::fabs(mantissa) >= 1e15) |
               static_cast<int64_t>(mantissa / unit != number.number());
    // Any count of trailing zeros up to 7 is a sum of some of these.
    int64_t scale = mostDecimals;
#pragma unroll
    for (int zeros = 4; zeros > 0; zeros /= 2) {
      const auto power = static_cast<double>(powersOfTen[zeros]);
      const double shorter = nearestWhole(mantissa * (1 / power));
      const bool divides = shorter * power == mantissa;
      mantissa = divides ? shorter : mantissa;
      scale -= divides ? zeros : 0;
    }
    misfits += static_cast<int64_t>(std::fabs(mantissa) >= 0x1p43);
    const int64_t bits = lowBitsOf(mantissa);
    number = scale == 0 ? Value::ofSmall(bits) : Value::ofDecimal(bits, static_cast<int>(scale));
  }
  return misfits == 0;
}

} // namespace

bool makePlainNumbersExact(std::span<Value> numbers, const PlainNumbers &survey,
                           VectorWidth width) {
  // Longer than two words, a number may have more than 15 digits.
  return survey.words != 0 && withVectors(width, [&]() __attribute__((always_inline)) {
           return survey.hasFractions ? makeDecimals(numbers) : makeIntegers(numbers);
         });
}

} // namespace ltn::rt
