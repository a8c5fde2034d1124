// The greatest common divisor of machine words. The C++ library's has a branch in its loop that is
// mispredicted half of the time.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <cstdlib>

namespace ltn::rt {

/// For any integers but the least.
inline int64_t wordGcd(int64_t left, int64_t right) {
  int64_t small = std::min(std::abs(left), std::abs(right));
  int64_t other = std::max(std::abs(left), std::abs(right));
  if (small == 0)
    return other;
  // One division evens out their sizes, and Stein's algorithm does the rest.
  other %= small;
  if (other == 0)
    return small;
  const auto twosIn = [](int64_t number) {
    return std::countr_zero(static_cast<uint64_t>(number));
  };
  const int sharedTwos = twosIn(small | other);
  small >>= twosIn(small);
  other >>= twosIn(other);
  while (const int64_t difference = other - small) {
    small = std::min(small, other);
    other = std::abs(difference) >> twosIn(difference);
  }
  return small << sharedTwos;
}

} // namespace ltn::rt
