// A program that reads its own input gets bytes as they come: with their line breaks, and not
// always in UTF-8.
#pragma once

#include "runtime/platform/utf8.h"

#include <string>

namespace ltn::rt {

/// Less one LF or CRLF at the end. A lone CR is an ordinary character.
inline std::string_view withoutFinalBreak(std::string_view text) {
  if (text.ends_with('\n'))
    text.remove_suffix(text.ends_with("\r\n") ? 2 : 1);
  return text;
}

/// Takes one character off `bytes`. Where there is none, it takes all that could have begun one,
/// and gives U+FFFD, as Unicode advises.
inline char32_t takeLeniently(std::string_view &bytes) {
  const auto lead = static_cast<uint8_t>(bytes[0]);
  const bool isLead = lead < 0x80 || (lead >= 0xC2 && lead <= 0xF4);
  const size_t width = isLead ? utf8::widthOf(bytes[0]) : 1;
  const auto canFollow = [&](size_t place) {
    std::string whole(bytes.substr(0, place + 1));
    return utf8::findInvalid(whole.append(width - whole.size(), '\x80')) == std::string::npos;
  };
  size_t valid = 1;
  while (valid < std::min(width, bytes.size()) && canFollow(valid))
    ++valid;
  if (isLead && valid == width)
    return utf8::takeFirst(bytes);
  bytes.remove_prefix(valid);
  return U'\uFFFD';
}

} // namespace ltn::rt
