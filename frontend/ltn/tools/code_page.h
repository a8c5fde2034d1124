// One byte for each character, for golf: ASCII as it is, then every other glyph of the language.
#pragma once

#include "frontend/source/diagnostics.h"

namespace ltn::listen {

inline constexpr std::string_view codePageEnding = ".ltnb";

/// The program in `source`. Reports each character that the page lacks.
std::string encodeCodePage(const SourceFile &source, Diagnostics &diagnostics);

/// Gives UTF-8. Refuses a byte that stands for nothing.
std::string decodeCodePage(std::string_view bytes, std::string_view name);

/// The program that a `.ltnb` file with those contents holds.
SourceFile loadCodePage(std::string_view bytes, std::string name);

} // namespace ltn::listen
