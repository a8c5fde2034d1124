// The text of `--emit=tokens` and `--emit=ast`.
#pragma once

#include "frontend/ltn/syntax/lexer.h"
#include "frontend/ltn/syntax/tree.h"

namespace ltn::listen::syntax {

std::string print(std::span<const Token> tokens, const SourceFile &source);
std::string print(const Program &program, const SourceFile &source);

} // namespace ltn::listen::syntax
