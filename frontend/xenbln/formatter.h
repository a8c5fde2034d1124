// `ltn fmt` for XENBLN: a statement on each line, indented, or no more separators than it needs.
#pragma once

#include "frontend/language.h"
#include "frontend/xenbln/syntax.h"

namespace ltn::xenbln {

std::string respell(const SourceFile &source, std::span<const Token> tokens, const Syntax &syntax,
                    Spelling spelling);

} // namespace ltn::xenbln
