// Cuts a source into tokens. Every text can be cut, so there are no errors here.
#pragma once

#include "frontend/source/source_file.h"
#include "frontend/xenbln/table.h"

namespace ltn::xenbln {

/// The two tokens of `C`, `Ð`, `Ò` and `Ê` share that glyph's place.
struct Token {
  Op op;
  Span span;
  /// For a literal or a constant.
  rt::Owned value = {};
};

std::vector<Token> tokenize(const SourceFile &source);

} // namespace ltn::xenbln
