// The page of `ltn explain --html`. Its frame, style and script are page.html.
#pragma once

#include "frontend/language.h"
#include "frontend/source/listing.h"

namespace ltn::driver {

struct Page {
  Listing tree;
  Listing typed;
  Listing fused = {};
  /// These two have debug information, which says what came from where and is itself left out.
  Listing llvm = {};
  std::string assembly = {};
};

std::string renderPage(const Page &page, const SourceFile &source,
                       std::span<const Highlight> tokens);

} // namespace ltn::driver
