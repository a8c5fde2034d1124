// A program that tests many small numbers for primes is better served by Eratosthenes' sieve, and
// one that tests a few is not. So the numbers are cut into segments, and a segment is sieved once
// its tests have cost about as much as that does.
#pragma once

#include <cstdint>
#include <optional>

namespace ltn::rt {

/// Whether an odd number above 1 is a prime, unless its segment is not yet worth sieving. For any
/// thread.
std::optional<bool> lookUpInSieve(uint64_t odd) noexcept;

} // namespace ltn::rt
