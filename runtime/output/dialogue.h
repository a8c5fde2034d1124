// Standard input for a program that takes it piece by piece, perhaps in answer to what it has
// printed. Nothing is read until it is asked for, and the output is written out before each wait.
#pragma once

#include "runtime/value/text.h"

#include <optional>

namespace ltn::rt {

/// Nothing at the end of the input.
std::optional<uint8_t> readByte();
/// That many bytes, or all that are left, as a Text that need not be UTF-8.
Owned readBytes(int64_t count);
/// Adds a line, with its line feed if it has one.
void readLine(TextBuilder &out);

} // namespace ltn::rt
