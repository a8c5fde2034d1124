// Finding the numbers that are written in a Text, whichever way they are then read.
#pragma once

#include "runtime/value/value.h"

namespace ltn::rt {

/// A List of what `read` gives for each: digits, perhaps with a point and more digits, and with
/// the `-` before them unless that follows a letter or a digit.
Owned numbersIn(const Text &text, Owned (*read)(std::string_view spelling));

} // namespace ltn::rt
