#pragma once

#include <cstdint>
#include <cstring>

namespace ltn::rt {

/// 64 bytes, asked about all at once: each answer is a mask with one bit for each byte, the first
/// lowest. The compiler maps this to whichever vector instructions the calling function may use.
class ByteBlock {
public:
  static constexpr size_t size = 64;

  [[gnu::always_inline]] explicit ByteBlock(const char *bytes) {
    std::memcpy(&bytes_, bytes, size);
  }

  [[gnu::always_inline]] uint64_t equalTo(auto... wanted) const {
    return toMask(((bytes_ == static_cast<uint8_t>(wanted)) | ...));
  }

  [[gnu::always_inline]] uint64_t digits() const { return toMask(bytes_ - '0' < 10); }

private:
  using Lanes = uint8_t __attribute__((vector_size(size)));
  using Bits = bool __attribute__((ext_vector_type(size)));

  [[gnu::always_inline]] static uint64_t toMask(const auto &answers) {
    return __builtin_bit_cast(uint64_t, __builtin_convertvector(answers, Bits));
  }

  Lanes bytes_;
};

} // namespace ltn::rt
