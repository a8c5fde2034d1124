// Values as text: for output, as JSON, and in messages.
#pragma once

#include "runtime/value/number_style.h"
#include "runtime/value/number_text.h"
#include "runtime/value/text.h"

#include <string>

namespace ltn::rt {

/// Adds `value` as the language shows it: `[1, a, {b: true}]`.
void show(TextBuilder &out, Value value, NumberStyle style = {});

/// Adds `value` as compact JSON, with `null` for NaN and infinities.
void showAsJson(TextBuilder &out, Value value, NumberStyle style = {});

/// `value` shown as a Text; a Text is itself.
Owned shown(Value value);

/// `value` on one line, with Texts in quotes, and cut short after about `room` bytes.
std::string preview(Value value, size_t room = 40);

/// `text` in quotes on one line, cut short like `preview`.
std::string quoted(std::string_view text, size_t room = 40);

std::string_view nameOf(Kind kind);

/// For messages: `the Text "abc"`.
std::string describe(Value value);

/// The whole Number that `value` is, if that is held without an object; otherwise negative.
inline int64_t naturalIn(Value value) {
  if (value.isSmall())
    return value.small();
  // Any other kind of value looks like NaN.
  return isInteger(value.number()) ? static_cast<int64_t>(value.number()) : -1;
}

/// Whether `showShort` serves, as it does for most words and counts.
inline bool showsShort(Value value) {
  if (value.isText())
    return value.text().length <= ShortBytes::size;
  // Any other kind of value looks like NaN.
  if (value.number() >= 0)
    return value.number() < shortNaturalLimit && isInteger(value.number());
  return value.bits() - Value::integerTag < shortNaturalLimit;
}

/// For a value of which that holds.
inline bool showsAsAscii(Value value) { return !value.isText() || value.text().isAscii; }

/// Needs room for a vector, and gives the end of what it wrote.
[[gnu::always_inline]] inline char *showShort(char *out, Value value) {
  if (value.isText())
    return copyShort(out, value.text().view());
  const auto natural =
      static_cast<uint32_t>(value.isFloat() ? static_cast<int32_t>(value.number()) : value.small());
  if (natural >= 100)
    return writeShortNatural(out, natural);
  // Most counts are this small, and need far fewer steps.
  const bool hasTens = natural >= 10;
  out[0] = static_cast<char>('0' + (natural / 10));
  out[int{hasTens}] = static_cast<char>('0' + (natural % 10));
  return out + 1 + int{hasTens};
}

/// Adds a List of a few such values, as most that are printed are. Returns false for any other.
bool showShortList(TextBuilder &out, const List &list);

/// One of at most two bytes, which is written without a branch on how many.
class ShortSeparator {
public:
  static constexpr size_t room = 2;
  static bool suits(std::string_view separator) { return separator.size() <= room; }

  explicit ShortSeparator(std::string_view separator = {})
      : width_(separator.copy(bytes_.data(), room)) {}

  int64_t width() const { return static_cast<int64_t>(width_); }
  /// Needs all that room, and gives its end.
  char *write(char *out) const {
    return static_cast<char *>(std::memcpy(out, bytes_.data(), room)) + width_;
  }

private:
  std::array<char, room> bytes_{};
  size_t width_;
};

/// Adds each of `values` after `separator`, if `showsShort` holds for all. Otherwise adds nothing,
/// and returns false.
bool showAllShort(TextBuilder &out, Values values, ShortSeparator separator);

} // namespace ltn::rt
