#pragma once

#include "runtime/value/value.h"

#include <string>

namespace ltn::ir {

using rt::Kind;
using rt::KindSet;

/// The kinds that a value may have; if one is List, the kinds that its elements may have; and so
/// on. Each level is a byte. Below the eighth anything may follow, so types form a finite lattice.
class Type {
public:
  /// The type of no value at all.
  constexpr Type() = default;
  /// For any kind but List.
  constexpr Type(Kind kind) : levels_(KindSet(kind).bits()) {}

  static constexpr Type any() { return Type(KindSet::any().bits() * 0x0101'0101'0101'0101ULL); }
  static constexpr Type listOf(Type element) {
    return Type(element.levels_ << 8 | KindSet(Kind::List).bits());
  }
  static Type of(rt::Value value);

  constexpr KindSet kinds() const { return KindSet::fromBits(static_cast<uint8_t>(levels_)); }
  constexpr bool is(Kind kind) const { return kinds() == kind; }
  constexpr bool mayBe(KindSet some) const { return kinds().overlaps(some); }
  constexpr bool isImpossible() const { return levels_ == 0; }
  /// Whether Lists may nest in it without a known bound.
  constexpr bool isBottomless() const {
    return KindSet::fromBits(static_cast<uint8_t>(levels_ >> 56)).overlaps(Kind::List);
  }

  /// The type of the elements, where this is a List.
  constexpr Type element() const {
    return Type(levels_ >> 8 | (isBottomless() ? any().levels_ << 56 : 0));
  }

  /// This type, where the value is known to have one of `allowed`.
  constexpr Type narrowedTo(KindSet allowed) const {
    const KindSet kept = kinds() & allowed;
    return Type(kept.overlaps(Kind::List) ? (levels_ & ~0xFFULL) | kept.bits() : kept.bits());
  }
  constexpr Type without(KindSet excluded) const { return narrowedTo(kinds() - excluded); }

  constexpr Type operator|(Type other) const { return Type(levels_ | other.levels_); }
  constexpr bool within(Type other) const { return (levels_ & ~other.levels_) == 0; }
  constexpr bool operator==(const Type &) const = default;

  /// As in `List<Number|Text>`.
  std::string name() const;

private:
  constexpr explicit Type(uint64_t levels) : levels_(levels) {}

  uint64_t levels_ = 0;
};

/// For messages: "a Number or a Text", "a value".
std::string describe(KindSet kinds);

} // namespace ltn::ir
