// Text that was made from a program, such as its IR, in a form that lets a page light up the lines
// that belong to a glyph.
#pragma once

#include "frontend/source/source_file.h"

#include <string>
#include <vector>

namespace ltn {

/// Lines of text that each remember the source that they came from.
struct Listing {
  struct Line {
    std::string text;
    /// Empty if the line is about no place in particular.
    Span span = {};
    /// The outermost loop that the line belongs to, numbered from 1; zero for none.
    int loop = 0;
  };

  std::vector<Line> lines;

  void add(size_t depth, std::string_view text, Span span = {}, int loop = 0) {
    lines.push_back({.text = std::string(2 * depth, ' ').append(text), .span = span, .loop = loop});
  }

  std::string text() const {
    std::string joined;
    for (const Line &line : lines)
      joined.append(line.text).push_back('\n');
    return joined;
  }
};

} // namespace ltn
