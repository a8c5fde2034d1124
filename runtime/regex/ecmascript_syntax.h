// ECMAScript's patterns look like PCRE2's, but many details differ: `$`, `.`, `\s`, `\v`, what a
// stray brace or an unknown escape means, and what is an error. So a pattern is parsed by
// ECMAScript's rules, those of its Annex B included, and written again in plain terms:
//
//     a.{,2}\e$     ─▶     \x{61}[^\n\r\x{2028}\x{2029}]\x{7b}\x{2c}\x{32}\x{7d}\x{65}\z
#pragma once

#include "runtime/regex/units.h"

#include <optional>
#include <span>

namespace ltn::rt::ecmascript {

/// A group of the translated pattern that captures.
struct Group {
  /// In the pattern as it was written, where a hidden one is none that captures.
  size_t number = 0;
  Units name = {};
  bool isHidden = false;
  /// The innermost repeated group around it, if any, with no lookbehind between.
  size_t repeatedIn = 0;
};

struct Translation {
  Units pattern;
  /// By their numbers in `pattern`. The first is the whole match.
  std::vector<Group> groups;
};

/// Fails if `source` is malformed.
Translation translate(UnitsView source);

} // namespace ltn::rt::ecmascript
