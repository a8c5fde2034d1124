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

/// What running some code may do besides giving its results. effects.h works that out.
struct Effects {
  Resources reads = {};
  Resources writes = {};
  bool mayFail = false;
  bool mayNotEnd = false;
  /// How many of the scopes and loops around it an `Exit` may leave.
  size_t scopesLeft = 0;
  /// A caution need come only if the code around it runs, so it holds nothing in place.
  bool cautions = false;

  Effects &operator|=(Effects other);
  bool operator==(const Effects &) const = default;

  bool hasState() const { return !reads.empty() || !writes.empty(); }
  /// Whether what comes after it may never run.
  bool mayStop() const { return mayFail || mayNotEnd || scopesLeft > 0; }
  /// Whether it must run even if its results are not needed.
  bool isObservable() const { return mayStop() || !writes.empty(); }
  /// Whether the order of the two matters. That of two errors does not, as either may be reported.
  /// That of an error and output does, as the error would cut the output short.
  bool conflictsWith(Effects other) const;
};

} // namespace ltn::ir
