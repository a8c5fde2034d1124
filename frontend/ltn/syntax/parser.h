// Tokens to a tree:
//
//     program = stage { [";"] stage }
//     stage   = run [ context run ]
//     group   = "(" run { context run } [")"]
//     run     = { literal | function | group }
#pragma once

#include "frontend/ltn/syntax/lexer.h"
#include "frontend/ltn/syntax/tree.h"

namespace ltn::listen::syntax {

inline constexpr int deepestGroup = 256;

/// The tree is whole only if no error was reported. `wantsTable` puts any program in table mode.
Program parse(std::span<const Token> tokens, Diagnostics &diagnostics, bool wantsTable = false);

} // namespace ltn::listen::syntax
