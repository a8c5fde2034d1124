// Unicode's full default case mapping, from tables that make_case_tables.py derives from the
// Unicode Character Database.
#include "runtime/functions/functions.h"
#include "runtime/value/text.h"

#include <array>

namespace ltn::rt {
namespace {

struct Mapping {
  char32_t code;
  /// Up to three code points, padded with zeros.
  std::array<char32_t, 3> result;
};

struct CodeRange {
  char32_t first;
  char32_t last;
};

#include "runtime/functions/case_tables.inc"

bool isIn(std::span<const CodeRange> ranges, char32_t code) {
  const auto range = std::ranges::lower_bound(ranges, code, {}, &CodeRange::last);
  return range != ranges.end() && range->first <= code;
}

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

/// One direction of the mapping.
struct Case {
  std::span<const Mapping> mappings;
  /// The first of the 26 ASCII letters that change.
  char firstChanged;

  char ofAscii(char byte) const {
    return static_cast<uint8_t>(byte - firstChanged) < 26 ? static_cast<char>(byte ^ 0x20) : byte;
  }
};

constexpr Case upperCase{.mappings = toUpper, .firstChanged = 'a'};
constexpr Case lowerCase{.mappings = toLower, .firstChanged = 'A'};

Owned convertAscii(const Text &text, const Case &target) {
  Text *converted = TextBuilder::allocateRoot(text.length);
  std::ranges::transform(text.view(), reinterpret_cast<char *>(converted + 1),
                         [&](char byte) { return target.ofAscii(byte); });
  converted->length = converted->used = text.length;
  converted->isAscii = true;
  return Owned::adopt(*converted);
}

Owned convert(const Text &text, const Case &target) {
  if (text.isAscii)
    return convertAscii(text, target);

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
