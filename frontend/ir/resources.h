// The state of a running program that is not held in the IR's values. Two pieces of code may change
// places only if neither writes what the other reads or writes.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>

namespace ltn::ir {

enum Resource : uint8_t {
  /// A stack and a map of values, which the runtime holds.
  Stack,
  Map,
  /// How far input has been read, by a language that takes it piece by piece.
  InputPosition,
  /// What has been printed. It stays printed if the program then fails.
  Output,
  /// The program's one result, which is held back until it is sure that nothing fails.
  Result,
  RandomGenerator,
  FirstCell,
};

class Resources {
public:
  constexpr Resources() = default;
  constexpr Resources(Resource resource) : bits_(uint64_t{1} << resource) {}
  /// Cells past the last bit share it, which is safe: they only seem to conflict.
  static constexpr Resources ofCell(size_t cell) {
    return static_cast<Resource>(std::min<size_t>(FirstCell + cell, 63));
  }

  constexpr bool empty() const { return bits_ == 0; }
  constexpr bool overlaps(Resources other) const { return (bits_ & other.bits_) != 0; }
  constexpr Resources operator|(Resources other) const {
    other.bits_ |= bits_;
    return other;
  }
  constexpr bool operator==(const Resources &) const = default;

private:
  uint64_t bits_ = 0;
};

} // namespace ltn::ir
