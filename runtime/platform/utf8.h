// Texts are always valid UTF-8. This checks that, and goes between bytes and code points.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <string_view>

namespace ltn::rt::utf8 {

inline bool isContinuation(char byte) { return (static_cast<uint8_t>(byte) & 0xC0) == 0x80; }
inline bool isAscii(char byte) { return static_cast<uint8_t>(byte) < 0x80; }

/// Whether a character can have this code point: it is in range and no surrogate.
inline bool isScalar(int64_t code) {
  return code >= 0 && code <= 0x10FFFF && (code < 0xD800 || code > 0xDFFF);
}

// UTF-16 spells the characters past U+FFFF as two surrogates.
inline bool isHighSurrogate(char32_t unit) { return unit >= 0xD800 && unit < 0xDC00; }
inline bool isLowSurrogate(char32_t unit) { return unit >= 0xDC00 && unit < 0xE000; }
inline char32_t fromSurrogates(char32_t high, char32_t low) {
  return 0x10000 + ((high & 0x3FF) << 10 | (low & 0x3FF));
}

/// How many bytes the character has that starts with `lead`.
inline size_t widthOf(char lead) {
  const auto byte = static_cast<uint8_t>(lead);
  return size_t{1} + size_t{byte >= 0xC0} + size_t{byte >= 0xE0} + size_t{byte >= 0xF0};
}

/// Takes the first character off valid, non-empty `text`.
inline char32_t takeFirst(std::string_view &text) {
  const size_t width = widthOf(text[0]);
  char32_t code = static_cast<uint8_t>(text[0]) & (width == 1 ? 0x7F : 0x7F >> width);
  for (size_t index = 1; index < width; ++index)
    code = code << 6 | (static_cast<uint8_t>(text[index]) & 0x3F);
  text.remove_prefix(width);
  return code;
}

/// Takes the last character off valid, non-empty `text`.
inline char32_t takeLast(std::string_view &text) {
  size_t start = text.size() - 1;
  while (isContinuation(text[start]))
    --start;
  std::string_view last = text.substr(start);
  text = text.substr(0, start);
  return takeFirst(last);
}

inline int64_t countCharacters(std::string_view text) {
  return std::ranges::count_if(text, [](char byte) { return !isContinuation(byte); });
}

/// The bytes of one character.
class Encoded {
public:
  explicit Encoded(char32_t code)
      : size_(size_t{1} + size_t{code >= 0x80} + size_t{code >= 0x800} + size_t{code >= 0x10000}) {
    for (size_t index = size_ - 1; index > 0; --index, code >>= 6)
      bytes_[index] = static_cast<char>(0x80 | (code & 0x3F));
    bytes_[0] = static_cast<char>(size_ == 1 ? code : (0xF00 >> size_) | code);
  }

  std::string_view view() const { return {bytes_.data(), size_}; }

private:
  std::array<char, 4> bytes_{};
  size_t size_;
};

/// Of the character that starts there. It is not inline, which keeps loops over ASCII small.
[[gnu::pure]] char32_t codeAt(const char *bytes) noexcept;

bool isAscii(std::string_view bytes);

/// The offset of the first byte that is not part of a valid character, or `npos`.
size_t findInvalid(std::string_view bytes);

} // namespace ltn::rt::utf8
