// Most cells of a numeric column are at most eight characters: digits, perhaps with a minus and a
// decimal mark. Each then fits in a word, so a vector reads four at once, with no branch on what
// they hold. The odd cell that is anything else is left to the general code.
#pragma once

#include "runtime/value/value.h"

#include <bit>
#include <cstdint>
#include <cstring>
#include <string_view>

namespace ltn::rt {

/// Every method is meant to be inlined into a kernel of `withVectors`.
class ShortCells {
public:
  static constexpr size_t count = 4;
  /// A word for each cell, or all ones where something holds for it.
  using Words = uint64_t __attribute__((vector_size(count * 8)));
  using Doubles = double __attribute__((vector_size(count * 8)));

  /// Takes the first four of `cells`. Eight bytes before the end of each must be readable.
  [[gnu::always_inline]] explicit ShortCells(const std::string_view *cells) {
    Words words;
    Words sizes;
    for (size_t lane = 0; lane < count; ++lane) {
      uint64_t word = 0;
      std::memcpy(&word, cells[lane].data() + cells[lane].size() - sizeof word, sizeof word);
      words[lane] = word;
      sizes[lane] = cells[lane].size();
    }
    // A cell is the top of its word, with its last character highest. `first` is 1 in its first
    // byte.
    Words first = (Words{} + 1) << ((64 - (8 * sizes)) & 63);
    isNegative_ = (words & fill(first)) == (fill(first) & everyByte('-'));
    first = (first & ~isNegative_) | (first << 8 & isNegative_);
    digits_ = (words ^ everyByte('0')) & (0 - first);
    others_ = __builtin_bit_cast(Words, __builtin_bit_cast(Bytes, digits_) > 9);
    mark_ = others_ & everyByte(1);
    first_ = first;
    const Words markIsInside = (mark_ & ((mark_ - 1) | first | lastByte)) == 0;
    isShort_ = (sizes - 1 < 8) & (first != 0) & markIsInside;
  }

  /// Digits, perhaps with that one mark between two of them.
  [[gnu::always_inline]] Words areNumbersWith(char mark) const {
    return isShort_ & ((digits_ & others_) == (others_ & everyByte(mark ^ '0')));
  }
  [[gnu::always_inline]] Words haveMark() const { return mark_ != 0; }
  /// Whether the mark could also part groups of digits, as in 1,200.
  [[gnu::always_inline]] Words mayBeGrouped() const {
    return (mark_ == lastByte >> 24) & (first_ != 1) & ~startWithZero();
  }
  /// Those that are whole, and have a zero before another digit.
  [[gnu::always_inline]] Words areCodes() const {
    return startWithZero() & ~haveMark() & (first_ != lastByte);
  }

  /// For those that are numbers. Both parts are exact, so their quotient is correctly rounded.
  [[gnu::always_inline]] Doubles values() const {
    // A 1 in the place of the mark is the power of ten.
    const Doubles size =
        toDoubles(mantissas()) / toDoubles(valueOf(mark_ | (lastByte & ~haveMark())));
    return isNegative_ != 0 ? 0 - size : size;
  }

  /// The same as exact numbers, each the bits of a Value.
  [[gnu::always_inline]] Words exactValues() const {
    // Zeros at the end of the decimals are shifted out, and with the last of them the mark.
    ShortCells shortest = *this;
    for (Words endInZero;
         maskOf(endInZero = shortest.haveMark() & (shortest.digits_ < lastByte)) != 0;) {
      const Words distance = endInZero & 8;
      const Words dropsMark = endInZero & (shortest.mark_ == lastByte >> 8);
      for (Words *bytes : {&shortest.digits_, &shortest.others_, &shortest.mark_})
        *bytes <<= distance + (dropsMark & 8);
    }
    const Words mantissa = (shortest.mantissas() ^ isNegative_) - isNegative_;
    // Multiplying by the mark moves one of these bytes to the top: how many digits follow it.
    const Words scale = shortest.mark_ * 0x0706'0504'0302'0100 >> 56;
    return shortest.haveMark() != 0
               ? Value::decimalTag | (mantissa << Value::scaleBits & Value::payloadMask) | scale
               : Value::integerTag | (mantissa & Value::payloadMask);
  }

  /// A bit for each cell of which it holds, the first lowest.
  [[gnu::always_inline]] static unsigned maskOf(Words answers) {
    using Signed = int64_t __attribute__((vector_size(count * 8)));
    using Bits = bool __attribute__((ext_vector_type(count)));
    const Bits bits = __builtin_convertvector(__builtin_bit_cast(Signed, answers) < 0, Bits);
    return __builtin_bit_cast(uint8_t, bits) & all;
  }
  static constexpr unsigned all = (1 << count) - 1;

private:
  using Bytes = uint8_t __attribute__((vector_size(count * 8)));
  static constexpr uint64_t lastByte = uint64_t{1} << 56;

  static constexpr uint64_t everyByte(int byte) { return byte * uint64_t{0x0101'0101'0101'0101}; }
  /// Turns a byte that is 1 into all ones.
  [[gnu::always_inline]] static Words fill(Words ones) { return (ones << 8) - ones; }
  [[gnu::always_inline]] Words startWithZero() const { return (digits_ & fill(first_)) == 0; }

  /// The digits before the mark move up to close the gap.
  [[gnu::always_inline]] Words mantissas() const {
    const Words before = (mark_ - 1) & haveMark();
    return valueOf((digits_ & ~(before | others_)) | (digits_ & before) << 8);
  }

  /// Joins pairs of digits, then fours, then all eight.
  [[gnu::always_inline]] static Words valueOf(Words digits) {
    using Pairs = uint16_t __attribute__((vector_size(count * 8)));
    using Fours = uint32_t __attribute__((vector_size(count * 8)));
    const auto pairs =
        __builtin_bit_cast(Fours, __builtin_bit_cast(Pairs, digits) * (10 << 8 | 1) >> 8);
    const auto fours = __builtin_bit_cast(Words, ((pairs & 0xFFFF) * 100) + (pairs >> 16));
    return ((fours & UINT32_MAX) * 10'000) + (fours >> 32);
  }

  [[gnu::always_inline]] static Doubles toDoubles(Words whole) {
    // An integer in the low bits of 2^52 is added to it.
    return __builtin_bit_cast(Doubles, whole | std::bit_cast<uint64_t>(0x1p52)) - 0x1p52;
  }

  /// The value of each digit, and zeros before the first.
  Words digits_;
  /// All ones in each byte that is no digit, and 1 in it.
  Words others_;
  Words mark_;
  /// 1 in the first byte after any minus.
  Words first_;
  Words isNegative_;
  Words isShort_;
};

} // namespace ltn::rt
