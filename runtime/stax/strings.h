// Stax has no strings, only arrays of code points. An instruction that wants text reads an array as
// that, and works on it in UTF-16, as the language's first interpreter did.
#pragma once

#include "runtime/regex/units.h"
#include "runtime/stax/values.h"
#include "runtime/value/text.h"

namespace ltn::rt::stax {

/// The code point that an element is read as: 0 is a space.
char32_t codeOf(Value element);

/// Reads an array as text, at any depth.
Units unitsOf(Str text);
/// The same in UTF-8, where a lone surrogate becomes U+FFFD.
void addUtf8(TextBuilder &out, Str text);
std::string utf8Of(Str text);

/// Its digits, and its sign if that is a minus.
Owned stringOfSmall(int64_t number);
Owned stringOf(UnitsView units);
/// For valid UTF-8.
Owned stringOf(std::string_view bytes);

} // namespace ltn::rt::stax
