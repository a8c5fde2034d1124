// The limits on values, in one place, as the runtime, the compiler and the manual must agree on
// them.
#pragma once

#include <cstdint>

namespace ltn::rt {

/// The most elements of a List, or bytes of a Text.
inline constexpr int64_t maxLength = int64_t{1} << 36;

/// How deep Lists may nest. It also bounds the recursion of everything that walks a value.
inline constexpr int maxListDepth = 1000;

/// Every whole number up to this size is a Number of its own.
inline constexpr int64_t maxExactInteger = int64_t{1} << 53;

} // namespace ltn::rt
