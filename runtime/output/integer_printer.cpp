// Spells many integers at once, each right-aligned in a record of its own, in loops that vectorise.
// Only joining the records, one short copy each, is left to do one at a time.
#include "runtime/output/integer_printer.h"

#include "runtime/value/list.h"
#include "runtime/value/number_text.h"
#include "runtime/value/numbers.h"

#include <array>

namespace ltn::rt {
namespace {

constexpr double wordLimit = 1e8;

template <typename T> using DigitColumn = std::array<T, integersAtOnce>;

/// The four decimal digits of `number`, one a byte and the first lowest. It divides by multiplying:
/// 5243 / 2^19 is so little above 1/100 that it gives the right quotient below 10^4, and 103 / 2^10
/// does so for 1/10 below 100. The second works on both pairs at once, in halves of the word.
[[gnu::always_inline]] inline uint32_t fourDigits(uint32_t number) {
  const uint32_t hundreds = number * 5243 >> 19;
  const uint32_t pairs = hundreds | (number - (hundreds * 100)) << 16;
  const uint32_t tens = (pairs * 103 >> 10) & 0x000F'000F;
  return (tens | (pairs - (tens * 10)) << 8) | static_cast<uint32_t>(eightZeroCharacters);
}

/// How many digits `number`, which is below 10^8, has; none for zero.
[[gnu::always_inline]] inline int digitCount(int32_t number) {
  return int{number >= 1} + int{number >= 10} + int{number >= 100} + int{number >= 1000} +
         int{number >= 10'000} + int{number >= 100'000} + int{number >= 1'000'000} +
         int{number >= 10'000'000};
}

struct Census {
  bool allAreIntegers;
  bool anyIsLong;
};

[[gnu::always_inline]] inline Census takeCensus(Values values) {
  int64_t strays = 0;
  int64_t longOnes = 0;
  for (const Value value : values) {
    // Adding 2^52 rounds off any fraction. Other kinds of value look like NaN, which equals
    // nothing.
    const double size = std::fabs(value.number());
    strays += static_cast<int64_t>((size + 0x1p52) - 0x1p52 != size) |
              static_cast<int64_t>(size >= 0x1p52);
    longOnes += static_cast<int64_t>(size >= wordLimit);
  }
  return {.allAreIntegers = strays == 0, .anyIsLong = longOnes != 0};
}

/// `Words` is how many times eight digits a record has.
template <size_t Words>
[[gnu::always_inline]] inline char *spellAll(Values values, std::string_view separator, char *out) {
  constexpr size_t recordBytes = 8 * Words;
  // One record more, which the copy of the last may read into.
  std::array<uint32_t, 2 * Words *(integersAtOnce + 1)> records;
  DigitColumn<int32_t> lengths;
  DigitColumn<int32_t> signs;
  std::fill_n(&records[2 * Words * values.size()], 2 * Words, 0);

  for (size_t index = 0; index < values.size(); ++index) {
    const double size = std::fabs(values[index].number());
    const auto high = Words == 2 ? static_cast<int32_t>(size / wordLimit) : 0;
    const auto low = static_cast<int32_t>(size - (high * wordLimit));
    const auto spell = [&](size_t word, uint32_t number) __attribute__((always_inline)) {
      records[2 * (Words * index + word)] = fourDigits(number / 10'000);
      records[(2 * (Words * index + word)) + 1] = fourDigits(number % 10'000);
    };
    if constexpr (Words == 2)
      spell(0, high);
    spell(Words - 1, low);
    lengths[index] = high != 0 ? 8 + digitCount(high) : digitCount(low | 1);
    signs[index] = values[index].number() < 0 ? 1 : 0;
  }

  // A minus sign is always written, and is overwritten unless it is wanted.
  std::array<char, 4> lead{};
  lead[separator.copy(lead.data(), 2)] = '-';
  const auto *recordEnd = reinterpret_cast<const char *>(records.data()) + recordBytes;
  for (size_t index = 0; index < values.size(); ++index, recordEnd += recordBytes) {
    const int32_t length = lengths[index];
    char *digits = out + separator.size() + signs[index];
    std::memcpy(out, lead.data(), lead.size());
    std::memcpy(digits, recordEnd - length, recordBytes);
    out = digits + length;
  }
  return out;
}

} // namespace

bool printIntegers(Values values, std::string_view separator, TextBuilder &out, VectorWidth width) {
  if (!values.empty() && values.front().isSmall() && allAreSmall(values)) {
    DigitColumn<Value> doubles;
    smallToDoubles(values, doubles.data());
    return printIntegers({doubles.data(), values.size()}, separator, out, width);
  }
  return withVectors(width, [&]() __attribute__((always_inline)) {
    const Census census = takeCensus(values);
    if (!census.allAreIntegers)
      return false;
    char *start = out.reserve(std::ssize(values) * numberTextRoom);
    out.commit((census.anyIsLong ? spellAll<2>(values, separator, start)
                                 : spellAll<1>(values, separator, start)) -
               start);
    return true;
  });
}

} // namespace ltn::rt
