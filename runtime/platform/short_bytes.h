// Most Texts are a few bytes long, and a loop over those costs more in mispredicted exits than in
// work. So every Text is followed by `readablePastEnd` bytes that may be read, whatever they hold,
// and a short one is handled as a single vector.
#pragma once

#include "runtime/platform/memory.h"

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

  /// The first `length` bytes, and then zeros.
  Lanes first(int64_t length) const {
    constexpr Lanes positions = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    return lanes_ & __builtin_bit_cast(Lanes, positions < static_cast<uint8_t>(length));
  }

  /// A bit for each lane of the result of a comparison, the first lowest.
  static uint16_t maskOf(const auto &answers) {
    using Bits = bool __attribute__((ext_vector_type(size)));
    return __builtin_bit_cast(uint16_t, __builtin_convertvector(answers, Bits));
  }

private:
  Lanes lanes_;
};

} // namespace ltn::rt
