// The other ways to write a Number than the language's own: without an exponent, as money and
// measurements are written, and with a fixed count of decimals.
#pragma once

#include "runtime/value/text.h"

#include <optional>

namespace ltn::rt {

inline constexpr int mostFixedDecimals = 1000;

struct NumberStyle {
  /// Fills with zeros instead of giving an exponent, for sizes from 10^-7 to before 10^21.
  bool isPlain = false;
  /// For Numbers that are not whole.
  std::optional<int> decimals = {};
};

void showNumberIn(NumberStyle style, TextBuilder &out, Value number);

/// A double is rounded as C's `%.*f` does, and an exact number's halves away from zero. There is
/// never a `-0`. NaN and the infinities are shown as usual.
void showFixed(TextBuilder &out, Value number, int decimals);

/// Adds the number whose size, times 10^`decimals`, has those digits.
void showScaled(TextBuilder &out, std::string_view digits, bool isNegative, int64_t decimals);

} // namespace ltn::rt
