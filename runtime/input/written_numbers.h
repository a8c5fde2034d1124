// Numbers as people and spreadsheets write them, such as `-$1,200.50`, `12 %` and `1.200,5`, and
// the marks that they leave where a number is missing.
#pragma once

#include <optional>
#include <string>

namespace ltn::rt {

/// Whether `text`, blanks aside, is empty, `NA`, `N/A`, `#N/A`, `null` or `-`, in any case.
bool marksMissingValue(std::string_view text);

/// Takes a currency sign off the front of `text`, if one is there.
bool takeCurrency(std::string_view &text);

/// The number that `text` is, in the form that `parseNumber` reads: `-1200.50`. It may have one
/// currency sign before or after, or a `%` after, and groups of three digits.
std::optional<std::string> plainFormOf(std::string_view text, char decimalPoint);

} // namespace ltn::rt
