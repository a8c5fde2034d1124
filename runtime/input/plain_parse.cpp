// Two tight loops take turns. The first finds where each number ends, and copies the 8 or 16 bytes
// before that. The second turns eight such words into Numbers at once, with no branch on how long
// they are or whether they have a sign.
#include "runtime/input/plain_numbers.h"
#include "runtime/platform/byte_block.h"
#include "runtime/value/number_text.h"

#include <algorithm>
#include <array>

namespace ltn::rt {
namespace {

constexpr size_t lanes = 8;
using Words = uint64_t __attribute__((vector_size(8 * lanes)));
using Halves = uint32_t __attribute__((vector_size(8 * lanes)));
using Quarters = uint16_t __attribute__((vector_size(8 * lanes)));
using Characters = uint8_t __attribute__((vector_size(8 * lanes)));
using Doubles = double __attribute__((vector_size(8 * lanes)));

constexpr uint64_t everyByte = 0x0101'0101'0101'0101;

template <typename To> [[gnu::always_inline]] inline To as(const auto &vector) {
  return __builtin_bit_cast(To, vector);
}

/// Spreads each set byte to all earlier bytes of its word.
[[gnu::always_inline]] inline Words andEarlier(Words bytes) {
  bytes |= bytes >> 8;
  bytes |= bytes >> 16;
  return bytes | bytes >> 32;
}

/// The value of eight digits, one a byte: pairs first, then fours, then all.
[[gnu::always_inline]] inline Doubles valueOf(Words digits) {
  const auto pairs = as<Halves>(as<Quarters>(digits) * (10 << 8 | 1) >> 8);
  const auto fours = as<Words>(((pairs & 0xFFFF) * 100) + (pairs >> 16));
  const Words whole = ((fours & 0xFFFF'FFFF) * 10'000) + (fours >> 32);
  return as<Doubles>(whole | std::bit_cast<uint64_t>(0x1p52)) - 0x1p52;
}

/// What the end of a word says. Earlier bytes, which belong to other items, are ignored.
struct Spelling {
  /// The digits as an integer, the point aside.
  Doubles digits;
  /// Ten to the number of digits after the point; zero if there is no point.
  Doubles scale;
  /// Not zero if there is a minus sign.
  Words sign;
  /// Zero if the number fills the word, and so may have begun before it.
  Words outside;
};

template <bool Fractions>
[[gnu::always_inline]] inline Spelling spell(const uint64_t *words, char decimalPoint) {
  Characters characters;
  std::memcpy(&characters, words, sizeof characters);
  const Words anyPoints =
      Fractions ? as<Words>(characters == static_cast<uint8_t>(decimalPoint)) : Words{};
  const Words outside = andEarlier(as<Words>(characters - '0' > 9) & ~anyPoints);
  const Words sign = as<Words>(characters == '-') & ~(outside >> 8);
  Words digits = as<Words>(characters) & ~outside & (0x0F * everyByte);
  if constexpr (!Fractions)
    return {.digits = valueOf(digits), .scale = {}, .sign = sign, .outside = outside};

  // The digits before the point move up to close the gap. A lone 1 in its place spells the scale.
  const Words point = anyPoints & ~outside;
  const Words moved = andEarlier(point);
  digits = (digits & ~moved) | (digits << 8 & moved);
  return {.digits = valueOf(digits),
          .scale = valueOf(point & everyByte),
          .sign = sign,
          .outside = outside};
}

template <bool Fractions, bool TwoWords>
[[gnu::always_inline]] inline Doubles convert(const uint64_t *last, const uint64_t *earlier,
                                              char decimalPoint) {
  Spelling number = spell<Fractions>(last, decimalPoint);
  if constexpr (TwoWords) {
    const Spelling start = spell<Fractions>(earlier, decimalPoint);
    const auto continues = number.outside == 0;
    const Doubles weight = number.scale != 0 ? Doubles{} + 1e7 : Doubles{} + 1e8;
    number.digits += continues ? start.digits * weight : Doubles{};
    number.scale += continues ? start.scale * 1e8 : Doubles{};
    number.sign |= continues ? start.sign : Words{};
  }
  // At most 15 digits and a power of ten are both exact, so their quotient is correctly rounded.
  if constexpr (Fractions)
    number.digits /= number.scale > 1 ? number.scale : Doubles{} + 1;
  return number.sign != 0 ? 0 - number.digits : number.digits;
}

/// Yields, block by block, a mask of the bytes that come right after a number.
template <bool Fractions> class NumberEnds {
public:
  [[gnu::always_inline]] NumberEnds(std::string_view text, char decimalPoint)
      : text_(text), decimalPoint_(decimalPoint) {}

  [[gnu::always_inline]] uint64_t in(size_t offset) {
    const ByteBlock block(text_.data() + offset);
    uint64_t inside = block.digits() | (Fractions ? block.equalTo(decimalPoint_) : 0);
    if (text_.size() - offset < ByteBlock::size)
      inside &= (uint64_t{1} << (text_.size() - offset)) - 1;
    numbers_.advance(inside);
    return numbers_.after() & ~inside;
  }

private:
  std::string_view text_;
  char decimalPoint_;
  BlockMask numbers_;
};

template <bool Fractions, bool TwoWords>
[[gnu::always_inline]] inline bool parseShort(std::string_view text, char decimalPoint,
                                              std::span<Value> numbers) {
  constexpr size_t gatheredAtOnce = 512;
  constexpr int unrolled = 4;
  std::array<uint64_t, gatheredAtOnce + ByteBlock::size> last{};
  std::array<uint64_t, TwoWords ? last.size() : 0> earlier{};

  NumberEnds<Fractions> numberEnds(text, decimalPoint);
  for (size_t offset = 0; offset <= text.size();) {
    size_t count = 0;
    for (; count < gatheredAtOnce && offset <= text.size(); offset += ByteBlock::size) {
      uint64_t ends = numberEnds.in(offset);
      size_t slot = count;
      count += std::popcount(ends);
      // Copying a few words too many makes the trip count easier to predict.
      while (slot < count) {
        for (int step = 0; step < unrolled; ++step, ++slot, ends &= ends - 1) {
          const char *end = text.data() + offset + std::countr_zero(ends);
          std::memcpy(&last[slot], end - 8, 8);
          if constexpr (TwoWords)
            std::memcpy(&earlier[slot], end - 16, 8);
        }
      }
    }
    if (count > numbers.size())
      return false;
    for (size_t done = 0; done < count; done += lanes) {
      const Doubles converted = convert<Fractions, TwoWords>(
          &last[done], TwoWords ? &earlier[done] : nullptr, decimalPoint);
      if (count - done >= lanes)
        std::memcpy(static_cast<void *>(&numbers[done]), &converted, sizeof converted);
      else
        std::copy_n(as<std::array<Value, lanes>>(converted).begin(), count - done, &numbers[done]);
    }
    numbers = numbers.subspan(count);
  }
  return numbers.empty();
}

bool parseLong(std::string_view text, char decimalPoint, std::span<Value> numbers) {
  auto next = numbers.begin();
  NumberEnds<true> numberEnds(text, decimalPoint);
  const char *start = text.data();
  for (size_t offset = 0; offset <= text.size(); offset += ByteBlock::size) {
    for (uint64_t ends = numberEnds.in(offset); ends != 0; ends &= ends - 1) {
      if (next == numbers.end())
        return false;
      const char *end = text.data() + offset + std::countr_zero(ends);
      while (start < end && *start != '-' && (*start < '0' || *start > '9'))
        ++start;
      *next++ = parseNumber({std::exchange(start, end), end}, decimalPoint).value_or(0);
    }
  }
  return next == numbers.end();
}

} // namespace

bool parsePlainNumbers(std::string_view text, PlainSyntax syntax, const PlainNumbers &survey,
                       Value *numbers, VectorWidth width) {
  const std::span<Value> room(numbers, survey.count);
  if (survey.words == 0)
    return parseLong(text, syntax.decimalPoint, room);
  return withVectors(width, [&]() __attribute__((always_inline)) {
    if (survey.hasFractions && survey.words == 2)
      return parseShort<true, true>(text, syntax.decimalPoint, room);
    if (survey.hasFractions)
      return parseShort<true, false>(text, syntax.decimalPoint, room);
    if (survey.words == 2)
      return parseShort<false, true>(text, syntax.decimalPoint, room);
    return parseShort<false, false>(text, syntax.decimalPoint, room);
  });
}

} // namespace ltn::rt
