// Rearranging the characters of an ASCII Text that fits in one vector, with no branch on its
// length.
#pragma once

#include "runtime/value/number_text.h"
#include "runtime/value/text.h"

namespace ltn::rt {

class ShortCharacters {
public:
  static bool suits(const Text &text) { return text.isAscii && text.length <= ShortBytes::size; }

  explicit ShortCharacters(const Text &text)
      : lanes_(ShortBytes(text.data).lanes()), length_(text.length) {}

  // Each of these writes a whole vector, and gives the end of the characters in it.

  char *writeReversed(char *out) const {
    // All sixteen bytes are turned around, and those from past the end then shifted out.
    const auto [low, high] = std::bit_cast<std::array<uint64_t, 2>>(lanes_);
    const __uint128_t turned = __uint128_t{__builtin_bswap64(low)} << 64 | __builtin_bswap64(high);
    const __uint128_t moved = turned >> (8 * (ShortBytes::size - length_) % 128);
    return writeWords(static_cast<uint64_t>(moved), static_cast<uint64_t>(moved >> 64), length_,
                      out);
  }

  /// The mask makes it one store. Reading a vector back from two would stall.
  static char *writeWords(uint64_t low, uint64_t high, int64_t length, char *out) {
    using Words = uint64_t __attribute__((vector_size(sizeof(Lanes))));
    const Lanes lanes = std::bit_cast<Lanes>(Words{low, high}) & ShortBytes::ones(length);
    std::memcpy(out, &lanes, sizeof lanes);
    return out + length;
  }

  /// The first `length` binary digits of sixteen bits.
  static char *writeBits(uint64_t bits, int64_t length, char *out) {
    // The product has a copy of the byte every nine bits, and so another of its bits atop each
    // byte.
    const auto spread = [](uint64_t byte) {
      return (byte * 0x8040'2010'0804'0201 >> 7 & 0x0101'0101'0101'0101) | eightZeroCharacters;
    };
    return writeWords(spread(bits >> 8), spread(bits & 0xFF), length, out);
  }

  /// By Batcher's bitonic network. The lanes past the end are made to sort last.
  char *writeSorted(char *out) const {
    return write(exchanged<1, 3, 1, 7, 2, 1, 15, 4, 2, 1>(lanes_ | ~ShortBytes::ones(length_)),
                 out);
  }

  /// A bit for each character that is the first of its kind.
  unsigned firstLanes() const { return ~repeats(EachLane()) & ShortBytes::maskOfFirst(length_); }

  /// The lane of the first of the most frequent characters, of which there is one.
  int commonestLane() const {
    const Lanes counts = laterRepeats(EachLane()) & ShortBytes::ones(length_);
    return std::countr_zero(ShortBytes::maskOf(counts == __builtin_reduce_max(counts)));
  }

  char *writeDistinct(char *out) const { return writeOnly(firstLanes(), out); }

  /// Those that occur more than once.
  char *writeRepeats(char *out) const {
    return writeOnly(repeats(EachLane()) | ShortBytes::maskOf(laterRepeats(EachLane()) != 0), out);
  }

  /// Each stretch of equal characters as one.
  char *writeSqueezed(char *out) const {
    return writeOnly(ShortBytes::maskOf(lanes_ != shifted<1>(EachLane())), out);
  }

  /// Those that `other` has too, or else those that it lacks.
  char *writeMembers(const ShortCharacters &other, bool areMembers, char *out) const {
    // Past its end, it has bytes that are no ASCII character's.
    const Lanes members = other.lanes_ | ~ShortBytes::ones(other.length_);
    const unsigned found = matchesAny(members, EachLane());
    return writeOnly(areMembers ? found : ~found, out);
  }

  /// Changes the case of the 26 letters from `first` on.
  char *writeRecased(char first, char *out) const {
    return write(lanes_ ^ (std::bit_cast<Lanes>(lanes_ - static_cast<uint8_t>(first) < 26) & 0x20),
                 out);
  }

private:
  using Lanes = ShortBytes::Lanes;
  using EachLane = std::make_integer_sequence<int, ShortBytes::size>;

  char *write(Lanes lanes, char *out) const {
    std::memcpy(out, &lanes, sizeof lanes);
    return out + length_;
  }

  /// The characters whose bits are set in `kept`.
  char *writeOnly(unsigned kept, char *out) const {
    kept &= ShortBytes::maskOfFirst(length_);
    for (int lane = 0; lane < ShortBytes::size; ++lane) {
      *out = static_cast<char>(lanes_[lane]);
      out += kept >> lane & 1;
    }
    return out;
  }

  /// A bit for each lane that equals any of `others`.
  template <int... Lane>
  unsigned matchesAny(Lanes others, std::integer_sequence<int, Lane...> /*each*/) const {
    return ShortBytes::maskOf(((lanes_ == others[Lane]) | ...));
  }

  /// Orders each lane with the one whose number differs in the bits of `Partner`.
  template <int Partner, int... Lane>
  static Lanes exchangedOnce(Lanes lanes, std::integer_sequence<int, Lane...> /*each*/) {
    const Lanes others = __builtin_shufflevector(lanes, lanes, (Lane ^ Partner)...);
    return __builtin_shufflevector(__builtin_elementwise_min(lanes, others),
                                   __builtin_elementwise_max(lanes, others),
                                   (Lane < (Lane ^ Partner) ? Lane : Lane + ShortBytes::size)...);
  }

  template <int... Partners> static Lanes exchanged(Lanes lanes) {
    ((lanes = exchangedOnce<Partners>(lanes, EachLane())), ...);
    return lanes;
  }

  /// The lanes moved up by `Distance`, after bytes that are no ASCII character's.
  template <int Distance, int... Lane>
  Lanes shifted(std::integer_sequence<int, Lane...> /*each*/) const {
    return ~__builtin_shufflevector(Lanes{}, ~lanes_, (ShortBytes::size + Lane - Distance)...);
  }

  /// A bit for each lane that equals an earlier one.
  template <int... Lane> unsigned repeats(std::integer_sequence<int, Lane...> each) const {
    return ShortBytes::maskOf(((lanes_ == shifted<Lane + 1>(each)) | ...));
  }

  /// The lanes moved down by `Distance`.
  template <int Distance, int... Lane>
  static Lanes lowered(Lanes lanes, std::integer_sequence<int, Lane...> /*each*/) {
    return __builtin_shufflevector(lanes, Lanes{}, (Lane + Distance)...);
  }

  /// For each lane, how many later characters equal it.
  template <int... Lane> Lanes laterRepeats(std::integer_sequence<int, Lane...> each) const {
    // Inverted, no ASCII character is zero, as the lanes past the end are.
    const Lanes marked = ~lanes_ & ShortBytes::ones(length_);
    return (Lanes{} - ... - std::bit_cast<Lanes>(marked == lowered<Lane + 1>(marked, each)));
  }

  Lanes lanes_;
  int64_t length_;
};

/// The digits of `natural` in a base up to ten. It needs room for 64.
[[gnu::always_inline]] inline char *writePlaces(char *out, uint64_t natural, uint32_t base) {
  if (base != 2) {
    char *end = out + 1;
    for (uint64_t power = base; power <= natural; power *= base)
      ++end;
    for (char *place = end; place != out; natural /= base)
      *--place = static_cast<char>('0' + (natural % base));
    return end;
  }
  const int length = std::bit_width(natural | 1);
  uint64_t bits = natural << (64 - length);
  for (int offset = 0; offset < length; offset += ShortBytes::size, bits <<= ShortBytes::size)
    ShortCharacters::writeBits(bits >> (64 - ShortBytes::size), ShortBytes::size, out + offset);
  return out + length;
}

} // namespace ltn::rt
