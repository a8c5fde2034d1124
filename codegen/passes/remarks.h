#pragma once

#include "frontend/source/source_file.h"

namespace ltn {

/// What the optimiser did, or did not do, to a piece of the program.
struct Remark {
  /// The glyph that it is about.
  Span span;
  std::string text;
};

using Remarks = std::vector<Remark>;

} // namespace ltn
