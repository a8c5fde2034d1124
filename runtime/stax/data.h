// The grammar in which input is implicitly evaluated, and which the instruction `e` reads:
//
//     3 -1/2 2.5e3 0x1F "text" [1, [2]]
#pragma once

#include "runtime/regex/units.h"
#include "runtime/stax/operands.h"
#include "runtime/value/value.h"

#include <optional>

namespace ltn::rt::stax {

/// Any int of no more digits is small.
inline constexpr int mostNumeralDigits = 14;

/// A List of the values, or nothing if the text is not data. A zero denominator is an error.
std::optional<Owned> parseData(UnitsView text);

/// The value of a string of a few digits and nothing else, as most data is.
std::optional<int64_t> plainNaturalIn(Str text);

/// The int with these ASCII digits, of which there are some.
Owned parseInteger(std::string_view digits, int base = 10);

} // namespace ltn::rt::stax
