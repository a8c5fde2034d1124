// Text to exact numbers: `0.1` is one tenth, and `1e30` has all its digits.
#pragma once

#include "runtime/value/value.h"

#include <optional>

namespace ltn::rt {

/// For text that `parseNumber` takes. NaN and the infinities are doubles.
Owned parseExact(std::string_view text, char decimalPoint = '.');

/// Reads what `showExact` writes, `1/3` too. Nothing if it is not that.
std::optional<Owned> parseShownExact(std::string_view text);

} // namespace ltn::rt
