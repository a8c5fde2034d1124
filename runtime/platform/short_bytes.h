// Most Texts are a few bytes long, and a loop over those costs more in mispredicted exits than in
// work. So every Text is followed by `readablePastEnd` bytes that may be read, whatever they hold,
// and a short one is handled as a single vector.
#pragma once

#include "runtime/platform/memory.h"

#include <algorithm>
#include <array>
#include <cstring>

namespace ltn::rt {

class ShortBytes {
public:
  static constexpr int64_t size = readablePastEnd;
  using Lanes = uint8_t __attribute__((vector_size(size)));

  /// Another thread may be writing the bytes past the Text, which is harmless as they are ignored.
  [[clang::no_sanitize("thread")]] explicit ShortBytes(const void *bytes) {
    std::memcpy(&lanes_, bytes, size);
  }

  Lanes lanes() const { return lanes_; }

  /// A bit for each lane that is an ASCII digit.
  uint16_t digits() const { return maskOf(lanes_ - '0' < 10); }

  /// The first `length` bytes, and then zeros.
  Lanes first(int64_t length) const { return lanes_ & ones(length); }

  /// All bits set in the first `length` lanes, and none in the rest.
  static Lanes ones(int64_t length) {
    // Sixteen bytes of this, from the right place.
    static constexpr std::array<uint64_t, 4> onesThenZeros = {UINT64_MAX, UINT64_MAX, 0, 0};
    return ShortBytes(reinterpret_cast<const char *>(onesThenZeros.data()) + size - length).lanes_;
  }

  /// What `maskOf` gives for the first `length` lanes, or for all if there are fewer.
  static unsigned maskOfFirst(int64_t length) { return (1U << std::min(length, size)) - 1; }

  /// A bit for each lane of the result of a comparison, the first lowest.
  static uint16_t maskOf(const auto &answers) {
    using Bits = bool __attribute__((ext_vector_type(size)));
    return __builtin_bit_cast(uint16_t, __builtin_convertvector(answers, Bits));
  }

private:
  Lanes lanes_;
};

} // namespace ltn::rt
