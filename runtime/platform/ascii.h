// Classes of ASCII characters. Unlike <cctype>, these take any code point and ignore the locale.
#pragma once

namespace ltn::rt {

inline bool isAsciiDigit(char32_t code) { return code - '0' < 10; }
inline bool isAsciiLetter(char32_t code) { return (code | 0x20) - 'a' < 26; }

} // namespace ltn::rt
