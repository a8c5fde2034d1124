// Printing a long List of integers, which is often most of what a program does.
#pragma once

#include "runtime/platform/machine.h"
#include "runtime/value/text.h"

namespace ltn::rt {

/// How many values `printIntegers` takes at most.
inline constexpr size_t integersAtOnce = 256;

/// If all `values` are integers, adds each to `out` after a `separator` of at most two bytes.
/// Otherwise adds nothing, and returns false.
bool printIntegers(Values values, std::string_view separator, TextBuilder &out,
                   VectorWidth width = widestVectors());

} // namespace ltn::rt
