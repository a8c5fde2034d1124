// `.xenb` files, which have one byte for each character.
#pragma once

#include "frontend/source/diagnostics.h"

namespace ltn::xenbln {

inline constexpr std::string_view codePageEnding = ".xenb";

/// The code page has θ twice, as a digit and as the cosine. In the text of a `.xenb` file, this
/// other form of the letter stands for the digit.
inline constexpr char32_t digitTheta = U'ϑ';

inline bool isInCodePage(const SourceFile &source) {
  return source.name().ends_with(codePageEnding);
}

std::string decodeBytes(std::string_view bytes);
/// Reports a character that has no byte.
std::string encodeBytes(const SourceFile &source, Diagnostics &diagnostics);

} // namespace ltn::xenbln
