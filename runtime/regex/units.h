// Text in UTF-16, which is what ECMAScript's patterns match. A surrogate may stand alone.
#pragma once

#include "runtime/platform/ascii.h"
#include "runtime/platform/memory.h"
#include "runtime/platform/utf8.h"

#include <string>

namespace ltn::rt {

using Units = std::basic_string<char16_t, std::char_traits<char16_t>, CountedAllocator<char16_t>>;
using UnitsView = std::u16string_view;

inline void addCodePoint(Units &units, char32_t code) {
  if (code > 0xFFFF)
    units += static_cast<char16_t>(0xD800 + ((code - 0x10000) >> 10));
  units += static_cast<char16_t>(code > 0xFFFF ? 0xDC00 + (code & 0x3FF) : code);
}

/// Takes the first off `units`, which is not empty.
inline char32_t takeCodePoint(UnitsView &units) {
  const bool isPair =
      utf8::isHighSurrogate(units[0]) && units.size() > 1 && utf8::isLowSurrogate(units[1]);
  const char32_t code = isPair ? utf8::fromSurrogates(units[0], units[1]) : units[0];
  units.remove_prefix(isPair ? 2 : 1);
  return code;
}

/// ECMAScript's white space and line terminators.
inline constexpr UnitsView ecmascriptSpace =
    u"\t\n\v\f\r \u00A0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200A"
    u"\u2028\u2029\u202F\u205F\u3000\uFEFF";

inline bool isWhiteSpace(char32_t code) {
  return code <= 0xFFFF && ecmascriptSpace.find(static_cast<char16_t>(code)) != UnitsView::npos;
}

inline bool isWordUnit(char32_t code) {
  return isAsciiDigit(code) || isAsciiLetter(code) || code == '_';
}

/// 0 to 35 for an ASCII digit or letter, and 36 for anything else.
inline unsigned digitValue(char32_t code) {
  if (isAsciiLetter(code))
    return (code | 0x20) - 'a' + 10;
  return isAsciiDigit(code) ? code - '0' : 36;
}

} // namespace ltn::rt
