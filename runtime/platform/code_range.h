// Sets of characters, as make_unicode_tables.py writes them: ranges of code points, in order.
#pragma once

#include <algorithm>
#include <span>

namespace ltn::rt {

struct CodeRange {
  char32_t first;
  char32_t last;
};

inline bool isIn(std::span<const CodeRange> ranges, char32_t code) {
  const auto range = std::ranges::lower_bound(ranges, code, {}, &CodeRange::last);
  return range != ranges.end() && range->first <= code;
}

} // namespace ltn::rt
