// What a generator's mode character asks for, and what counts as an empty step.
#pragma once

#include "runtime/regex/units.h"

#include <optional>

namespace ltn::rt::stax {

struct GeneratorMode {
  enum class Stop : uint8_t {
    /// At a value equal to one collected, or to that of the round before.
    AtRepeat,
    AtFixedPoint,
    AtFailure,
    AtCancel,
    AtTarget,
    AtCount,
  };

  Stop stop;
  bool pops = false;
  bool givesLast = false;
  bool keepsOnlyCycle = false;
  /// For `AtCount`: the count or, if `takesCount`, what is added to the operand to give it.
  int count = 0;
  bool takesCount = false;

  static constexpr std::optional<GeneratorMode> of(char32_t letter) {
    using enum Stop;
    constexpr std::u32string_view counts = U"1234567890!@#$%^&*()";
    if (const size_t place = counts.find(letter); place != std::u32string_view::npos)
      return GeneratorMode{.stop = AtCount, .pops = place >= 10, .count = int(place % 10) + 1};
    const bool pops = letter >= 'A' && letter <= 'Z';
    switch (pops ? letter | 0x20 : letter) {
    case 'u': return GeneratorMode{AtRepeat, pops};
    case 'l': return GeneratorMode{.stop = AtRepeat, .pops = pops, .keepsOnlyCycle = true};
    case 'i': return GeneratorMode{AtFixedPoint, pops};
    case 'p': return GeneratorMode{.stop = AtFixedPoint, .pops = pops, .givesLast = true};
    case 'f': return GeneratorMode{AtFailure, pops};
    case 'c': return GeneratorMode{AtCancel, pops};
    case 't': return GeneratorMode{AtTarget, pops};
    case 'n': return GeneratorMode{.stop = AtCount, .pops = pops, .takesCount = true};
    case 'e':
      return GeneratorMode{
          .stop = AtCount, .pops = pops, .givesLast = true, .count = 1, .takesCount = true};
    case 's': return GeneratorMode{.stop = AtCount, .pops = pops, .givesLast = true, .count = 1};
    default: return std::nullopt;
    }
  }
};

/// Whether `source` has only white space, comments and braces.
inline bool isEmptyStep(std::string_view source) {
  while (!source.empty()) {
    const char32_t code = utf8::takeFirst(source);
    if (code == '\t')
      source.remove_prefix(std::min(source.find('\n'), source.size()));
    else if (code != '{' && code != '}' && !isWhiteSpace(code))
      return false;
  }
  return true;
}

} // namespace ltn::rt::stax
