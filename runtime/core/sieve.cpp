#include "runtime/core/sieve.h"

#include <array>
#include <atomic>

namespace ltn::rt {
namespace {

constexpr uint64_t segmentLength = uint64_t{1} << 16;
constexpr uint64_t segmentCount = 2048;
constexpr uint32_t testsBeforeSieving = 1024;

struct SegmentState {
  std::atomic<uint32_t> tests;
  std::atomic<bool> isSieved;
};

/// A bit for each odd number, which is set if that is composite.
using Segment = std::array<uint64_t, segmentLength / 2 / 64>;

// Only the pages that are touched take memory.
constinit std::array<SegmentState, segmentCount> segmentStates{};
constinit std::array<Segment, segmentCount> segments{};

bool isStruckOut(uint64_t odd) {
  const uint64_t bit = odd % segmentLength / 2;
  return (segments[odd / segmentLength][bit / 64] >> (bit % 64) & 1) != 0;
}

/// The first segment has the factors of all. Where that is not sieved, any odd number may be one.
void sieve(uint64_t which) {
  const uint64_t start = which * segmentLength;
  const bool knowsFactors = which == 0 || segmentStates[0].isSieved;
  for (uint64_t factor = 3; factor * factor < start + segmentLength; factor += 2) {
    if (knowsFactors && isStruckOut(factor))
      continue;
    const uint64_t first = std::max(factor, ((start + factor - 1) / factor) | 1) * factor;
    for (uint64_t bit = (first - start) / 2; bit < segmentLength / 2; bit += factor)
      segments[which][bit / 64] |= uint64_t{1} << (bit % 64);
  }
}

} // namespace

std::optional<bool> lookUpInSieve(uint64_t odd) noexcept {
  const uint64_t which = odd / segmentLength;
  if (which >= segmentCount)
    return std::nullopt;
  SegmentState &state = segmentStates[which];
  if (!state.isSieved.load(std::memory_order_acquire)) {
    // Just one thread sees that count. The others go on testing meanwhile.
    if (state.tests.fetch_add(1, std::memory_order_relaxed) != testsBeforeSieving)
      return std::nullopt;
    sieve(which);
    state.isSieved.store(true, std::memory_order_release);
  }
  return !isStruckOut(odd);
}

} // namespace ltn::rt
