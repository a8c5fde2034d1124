// Unicode's full default case mapping, from tables that make_unicode_tables.py derives from the
// Unicode Character Database.
#include "runtime/core/functions.h"
#include "runtime/platform/code_range.h"
#include "runtime/value/text.h"

#include <array>

namespace ltn::rt {
namespace {

struct Mapping {
  char32_t code;
  /// Up to three code points, padded with zeros.
  std::array<char32_t, 3> result;
};

#include "runtime/core/case_tables.inc"

/// Whether the first character that `take` yields and that is not case-ignorable is cased.
bool reachesCased(std::string_view text, char32_t (*take)(std::string_view &)) {
  while (!text.empty()) {
    if (const char32_t code = take(text); !isIn(caseIgnorable, code))
      return isIn(cased, code);
  }
  return false;
}

bool isFinalSigma(std::string_view before, char32_t code, std::string_view after) {
  return code == U'Σ' && reachesCased(before, utf8::takeLast) &&
         !reachesCased(after, utf8::takeFirst);
}

/// The code points that take two bytes end here. Most alphabets with case lie below.
constexpr char32_t narrowEnd = 0x800;

/// One direction of the mapping.
struct Case {
  std::span<const Mapping> mappings;
  /// The first of the 26 ASCII letters that change.
  uint8_t firstChanged;
  /// For each two-byte character, its mapping if that is also one such character; otherwise zero.
  std::array<uint16_t, narrowEnd> narrow = {};

  constexpr Case(std::span<const Mapping> mappings, uint8_t firstChanged)
      : mappings(mappings), firstChanged(firstChanged) {
    for (char32_t code = 0x80; code < narrowEnd; ++code)
      narrow[code] = code;
    for (const auto &[code, result] : mappings) {
      if (code < narrowEnd)
        narrow[code] = result[1] == 0 && result[0] >= 0x80 && result[0] < narrowEnd && code != U'Σ'
                           ? result[0]
                           : 0;
    }
  }

  char ofAscii(char byte) const {
    return static_cast<uint8_t>(byte - firstChanged) < 26 ? static_cast<char>(byte ^ 0x20) : byte;
  }
};

constexpr Case upperCase(toUpper, 'a');
constexpr Case lowerCase(toLower, 'A');

/// Converts a Text in which no character changes its width, as is usual. None for any other.
Owned convertInStep(const Text &text, const Case &target) {
  const int64_t room = (text.length + ShortBytes::size - 1) & -ShortBytes::size;
  Text *converted = TextBuilder::allocateRoot(text.length, room);
  converted->isAscii = text.isAscii;
  Owned result = Owned::adopt(*converted);

  const auto *from = static_cast<const char *>(text.data);
  auto *to = reinterpret_cast<char *>(converted + 1);
  for (int64_t offset = 0; offset < text.length; offset += ShortBytes::size) {
    ShortBytes::Lanes bytes = ShortBytes(from + offset).lanes();
    bytes ^= __builtin_bit_cast(ShortBytes::Lanes, bytes - target.firstChanged < 26) & 0x20;
    std::memcpy(to + offset, &bytes, sizeof bytes);
  }
  for (int64_t offset = 0; !text.isAscii && offset < text.length; offset += ShortBytes::size) {
    const auto bytes =
        ShortBytes(from + offset).first(std::min(text.length - offset, ShortBytes::size));
    for (uint32_t leads = ShortBytes::maskOf(bytes >= 0xC0); leads != 0; leads &= leads - 1) {
      const int64_t at = offset + std::countr_zero(leads);
      const uint16_t code = utf8::widthOf(from[at]) == 2
                                ? target.narrow[(from[at] & 0x1F) << 6 | (from[at + 1] & 0x3F)]
                                : 0;
      if (code == 0)
        return {};
      to[at] = static_cast<char>(0xC0 | code >> 6);
      to[at + 1] = static_cast<char>(0x80 | (code & 0x3F));
    }
  }
  return result;
}

Owned convert(const Text &text, const Case &target) {
  if (text.length == 1)
    return Owned::adopt(asciiTexts[static_cast<uint8_t>(target.ofAscii(text.view()[0]))]);
  if (Owned converted = convertInStep(text, target); !converted->isNone())
    return converted;

  TextBuilder converted(text.length);
  for (std::string_view rest = text.view(); !rest.empty();) {
    const std::string_view before(text.view().data(), rest.data());
    const char32_t code = utf8::takeFirst(rest);
    if (code < 0x80) {
      converted.add(target.ofAscii(static_cast<char>(code)));
      continue;
    }
    const auto mapping = std::ranges::lower_bound(target.mappings, code, {}, &Mapping::code);
    if (mapping == target.mappings.end() || mapping->code != code) {
      converted.addCharacter(code);
    } else if (&target == &lowerCase && isFinalSigma(before, code, rest)) {
      converted.addCharacter(U'ς');
    } else {
      for (const char32_t part : mapping->result) {
        if (part != 0)
          converted.addCharacter(part);
      }
    }
  }
  return converted.finish();
}

} // namespace

Owned fn::upper(const Text &text) { return convert(text, upperCase); }
Owned fn::lower(const Text &text) { return convert(text, lowerCase); }

bool fn::isUpper(const Text &text) noexcept {
  for (std::string_view rest = text.view(); !rest.empty();) {
    const char32_t code = utf8::takeFirst(rest);
    if (code < 0x80 ? code < 'A' || code > 'Z' : !isIn(uppercase, code))
      return false;
  }
  return true;
}

} // namespace ltn::rt
