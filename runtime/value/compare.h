// Equality, order and hashing, which agree with one another. Numbers go by their true value, so an
// exact one can equal a double.
#pragma once

#include "runtime/platform/short_bytes.h"
#include "runtime/value/numbers.h"

#include <cmath>
#include <compare>

namespace ltn::rt {

[[gnu::pure]] bool objectsAreEqual(Value left, Value right) noexcept;
uint64_t hashOfObject(Value value) noexcept;

/// Two short Texts take no branch that depends on what they hold.
inline bool textsAreEqual(const Text &left, const Text &right) {
  if (left.length > ShortBytes::size)
    return left.view() == right.view();
  const unsigned differences =
      ShortBytes::maskOf(ShortBytes(left.data).lanes() != ShortBytes(right.data).lanes());
  return ((differences & ShortBytes::maskOfFirst(left.length)) | (left.length ^ right.length)) == 0;
}

/// UTF-8 sorts by byte as it does by code point.
inline std::weak_ordering orderOfTexts(const Text &left, const Text &right) {
  const int64_t common = std::min(left.length, right.length);
  const unsigned differences =
      ShortBytes::maskOf(ShortBytes(left.data).lanes() != ShortBytes(right.data).lanes()) &
      ShortBytes::maskOfFirst(common);
  if (differences == 0)
    return common <= ShortBytes::size ? left.length <=> right.length : left.view() <=> right.view();
  const int first = std::countr_zero(differences);
  return static_cast<uint8_t>(left.view()[first]) <=> static_cast<uint8_t>(right.view()[first]);
}

/// A Text of up to 15 bytes, as most keys are, and its length, in one vector. It is compared and
/// hashed without a loop, and refers to nothing.
class ShortText {
public:
  static bool suits(Value value) {
    return value.isText() && value.text().length < ShortBytes::size;
  }

  /// Equal to no Text.
  ShortText() = default;
  explicit ShortText(const Text &text)
      : words_(std::bit_cast<Words>(ShortBytes(text.data).first(text.length))) {
    words_[1] |= static_cast<uint64_t>(text.length) << 56;
  }

  bool operator==(const ShortText &other) const {
    return ((words_[0] ^ other.words_[0]) | (words_[1] ^ other.words_[1])) == 0;
  }
  bool equals(Value other) const { return suits(other) && *this == ShortText(other.text()); }
  uint64_t hash() const;

private:
  using Words = std::array<uint64_t, 2>;

  Words words_ = {0, UINT64_MAX};
};

/// Structural equality, under which NaN equals NaN.
inline bool areEqual(Value left, Value right) noexcept {
  if (left.bits() == right.bits())
    return true;
  if (left.isObject() && right.isObject())
    return objectsAreEqual(left, right);
  if (left.isExact() || right.isExact())
    return (left.isFloat() || right.isFloat()) && compareNumbers(left, right) == 0;
  // With no negative zero, only NaN has more than one pattern.
  return left.isFloat() && right.isFloat() && std::isnan(left.number()) &&
         std::isnan(right.number());
}

/// The sorting order: Bool < Number < Text < List < Record, with NaN the last Number.
[[gnu::pure]] std::weak_ordering order(Value left, Value right) noexcept;

inline bool comesBefore(Value left, Value right) noexcept {
  // Every other kind of value looks like NaN, so this dismisses only doubles, and most of them.
  return !(left.number() >= right.number()) && order(left, right) < 0;
}

/// Spreads every bit of `bits` over the whole result.
inline uint64_t scramble(uint64_t bits) {
  const auto product = static_cast<__uint128_t>(bits ^ (bits >> 32)) * 0x9E37'79B9'7F4A'7C15;
  return static_cast<uint64_t>(product) ^ static_cast<uint64_t>(product >> 64);
}

inline uint64_t ShortText::hash() const { return scramble(scramble(words_[0]) + words_[1]); }

/// The one value that stands for all that are equal to `value`: a double, if one is. Unless that is
/// an object, its bits are the same exactly for equal values.
inline Value keyOf(Value value) {
  if (value.isFloat())
    return std::isnan(value.number()) ? Value(NAN) : value;
  return value.isSmall() || (value.isExact() && equalsADouble(value)) ? Value(nearestDouble(value))
                                                                      : value;
}

inline uint64_t hashOf(Value value) noexcept {
  const Value key = keyOf(value);
  return key.isObject() ? hashOfObject(key) : scramble(key.bits());
}

} // namespace ltn::rt
