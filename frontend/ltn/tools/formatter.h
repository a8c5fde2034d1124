#pragma once

#include "frontend/ltn/frontend.h"

namespace ltn::driver {

enum class Spelling : uint8_t {
  /// Glyphs for names, with the layout and comments as they are.
  Glyphs,
  /// Names for glyphs, with a stage on each line.
  Names,
  /// As few characters as give the same tree.
  Shortest,
};

/// The program of `source`, which has been parsed, spelled another way. Gives no `#!` line and no
/// final line break.
std::string respell(const SourceFile &source, const Analysis &analysis, Spelling spelling,
                    Dialect dialect);

} // namespace ltn::driver
