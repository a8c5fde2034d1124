// What is known of a value before the program runs, as in `List<Float|Text>`. A type is one machine
// word, so that joining and comparing types is a bit operation.
#pragma once

#include "runtime/value/value.h"

#include <string>

namespace ltn::ir {

using rt::Kind;
using rt::KindSet;
using rt::NumberModel;

constexpr KindSet kindsIn(NumberModel model) {
  return model == NumberModel::Exact ? KindSet::any() : KindSet::any() - rt::exactKinds;
}

/// The kinds that a value may have; if one is List, the kinds that its elements may have; and so
/// on. Each level is a byte. The eighth also stands for all below it, so types form a finite
/// lattice.
class Type {
public:
  /// The type of no value at all.
  constexpr Type() = default;
  /// A List that is made so has no elements, except at the last level.
  constexpr Type(Kind kind) : levels_(KindSet(kind).bits()) {}

  static constexpr Type any(NumberModel model) {
    return Type(kindsIn(model).bits() * 0x0101'0101'0101'0101ULL);
  }
  static constexpr Type ofNumbers(NumberModel model) {
    return any(model).narrowedTo(rt::numberKinds);
  }
  /// That of lengths, positions and digits.
  static constexpr Type ofCounts(NumberModel model) {
    return model == NumberModel::Exact ? Kind::Integer : Kind::Float;
  }
  static constexpr Type listOf(Type element) {
    return Type(element.levels_ << 8 | (element.levels_ & lastLevel) | KindSet(Kind::List).bits());
  }
  static Type of(rt::Value value, NumberModel model);

  constexpr KindSet kinds() const { return KindSet::fromBits(static_cast<uint8_t>(levels_)); }
  constexpr bool is(Kind kind) const { return kinds() == kind; }
  constexpr bool isNumber() const { return kinds().within(rt::numberKinds) && !isImpossible(); }
  constexpr bool mayBe(KindSet some) const { return kinds().overlaps(some); }
  constexpr bool isImpossible() const { return levels_ == 0; }
  /// Whether Lists may nest in it without a known bound.
  constexpr bool isBottomless() const {
    return KindSet::fromBits(static_cast<uint8_t>(levels_ >> 56)).overlaps(Kind::List);
  }

  /// The type of the elements, where this is a List.
  constexpr Type element() const {
    return Type(levels_ >> 8 | (isBottomless() ? levels_ & lastLevel : 0));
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

  /// As in `List<Float|Text>`.
  std::string name(NumberModel model) const { return spell(any(model), /*isForUsers=*/false, 0); }
  /// The same with Number for each of its kinds, as a language's manual has it.
  std::string nameForUsers() const {
    return spell(any(NumberModel::Doubles), /*isForUsers=*/true, 0);
  }

  static constexpr int levelCount = 8;

private:
  static constexpr uint64_t lastLevel = uint64_t{0xFF} << 56;

  constexpr explicit Type(uint64_t levels) : levels_(levels) {}

  std::string spell(Type top, bool isForUsers, int level) const;

  uint64_t levels_ = 0;
};

/// As the IR's text has it: "Float".
std::string_view irNameOf(Kind kind);

/// For messages: "a Number or a Text", "a value".
std::string describe(KindSet kinds);

} // namespace ltn::ir
