// Each language's reference is a Markdown table, whose cells hold code full of bars and backquotes.
#pragma once

#include "runtime/platform/concat.h"

namespace ltn {

/// A code span that is safe in a table's cell.
inline std::string asCodeCell(std::string_view code) {
  std::string cell;
  for (const char letter : code)
    cell += concat(letter == '|' ? "\\" : "", letter);
  if (code.find('`') != std::string_view::npos || code.ends_with(' '))
    return concat("`` ", cell, " ``");
  return cell.empty() ? cell : concat('`', cell, '`');
}

} // namespace ltn
