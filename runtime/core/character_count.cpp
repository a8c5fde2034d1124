// Apart from the other functions of Texts because they are also built as bitcode and inlined.
#include "runtime/core/abi.h"
#include "runtime/core/functions.h"
#include "runtime/platform/short_bytes.h"
#include "runtime/platform/utf8.h"
#include "runtime/value/operands.h"
#include "runtime/value/text.h"

#include <algorithm>

namespace ltn::rt {

double fn::characterCount(const Text &text) noexcept {
  int64_t count = text.length;
  for (int64_t offset = 0; !text.isAscii && offset < text.length; offset += ShortBytes::size) {
    const auto bytes =
        ShortBytes(&text.view()[offset]).first(std::min(text.length - offset, ShortBytes::size));
    count += static_cast<int8_t>(
        __builtin_reduce_add((bytes & 0xC0) == 0x80)); // Each continuation byte is −1.
  }
  return static_cast<double>(count);
}

Owned abi::characterAt(const char *bytes) {
  if (utf8::isAscii(*bytes)) [[likely]]
    return Owned::adopt(asciiTexts[static_cast<uint8_t>(*bytes)]);
  return makeText({bytes, utf8::widthOf(*bytes)});
}

int64_t abi::codeAt(const char *bytes) noexcept {
  if (utf8::isAscii(*bytes)) [[likely]]
    return static_cast<uint8_t>(*bytes);
  return utf8::codeAt(bytes);
}

Owned fn::character(double code) {
  return code >= 0 && code < asciiCount ? Owned::adopt(asciiTexts[static_cast<int32_t>(code)])
                                        : characterInGeneral(code);
}

double fn::requireCode(double code) {
  const bool isBelowSurrogates = code >= 0 && code < 0xD800;
  if (!isBelowSurrogates) [[unlikely]]
    characterInGeneral(code);
  return static_cast<int32_t>(code);
}

static const char *startOfFirst(const Text &text) {
  if (text.length == 0)
    failOnEmptyList();
  return text.view().data();
}

static const char *startOfLast(const Text &text) {
  const char *last = startOfFirst(text) + text.length - 1;
  while (utf8::isContinuation(*last))
    --last;
  return last;
}

Owned fn::firstCharacter(const Text &text) { return abi::characterAt(startOfFirst(text)); }
Owned fn::lastCharacter(const Text &text) { return abi::characterAt(startOfLast(text)); }
double fn::firstCode(const Text &text) {
  return static_cast<int32_t>(abi::codeAt(startOfFirst(text)));
}
double fn::lastCode(const Text &text) {
  return static_cast<int32_t>(abi::codeAt(startOfLast(text)));
}

} // namespace ltn::rt
