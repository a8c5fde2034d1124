// Readers look at 64 bytes at a time. This turns a test of each, such as whether it is a digit,
// into a mask with one bit a byte.
#pragma once

#include <cstdint>
#include <cstring>
#include <string_view>
#include <utility>

namespace ltn::rt {

/// 64 bytes, asked about all at once: each answer is a mask with one bit for each byte, the first
/// lowest. The compiler maps this to whichever vector instructions the calling function may use.
class ByteBlock {
public:
  static constexpr size_t size = 64;

  /// A bit for each byte of the block at `offset` that lies within `text`.
  [[gnu::always_inline]] static uint64_t insideOf(std::string_view text, size_t offset) {
    return text.size() - offset >= size ? ~uint64_t{0}
                                        : (uint64_t{1} << (text.size() - offset)) - 1;
  }

  [[gnu::always_inline]] explicit ByteBlock(const char *bytes) {
    // Blocks are read in order, but the processor's own prefetching stops at the end of each page.
    __builtin_prefetch(bytes + 2048);
    std::memcpy(&bytes_, bytes, size);
  }

  [[gnu::always_inline]] uint64_t equalTo(auto... wanted) const {
    return toMask(((bytes_ == static_cast<uint8_t>(wanted)) | ...));
  }

  [[gnu::always_inline]] uint64_t digits() const { return toMask(bytes_ - '0' < 10); }

  [[gnu::always_inline]] uint64_t below(uint8_t limit) const { return toMask(bytes_ < limit); }

private:
  using Lanes = uint8_t __attribute__((vector_size(size)));
  using Bits = bool __attribute__((ext_vector_type(size)));

  [[gnu::always_inline]] static uint64_t toMask(const auto &answers) {
    auto mask = __builtin_bit_cast(uint64_t, __builtin_convertvector(answers, Bits));
    // Hides where the mask came from. LLVM would otherwise do the logic on it in vectors of bits,
    // which only AVX-512 has registers for.
    asm("" : "+r"(mask));
    return mask;
  }

  Lanes bytes_;
};

/// A block's mask that remembers the previous block's, so that it can be shifted across the
/// boundary.
class BlockMask {
public:
  [[gnu::always_inline]] uint64_t advance(uint64_t bits) {
    previous_ = std::exchange(bits_, bits);
    return bits;
  }
  /// The bytes that lie `distance` after one of this mask's.
  [[gnu::always_inline]] uint64_t after(int distance = 1) const {
    return bits_ << distance | previous_ >> (64 - distance);
  }

private:
  uint64_t bits_ = 0;
  uint64_t previous_ = 0;
};

} // namespace ltn::rt
