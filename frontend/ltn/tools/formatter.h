// `ltn fmt`: the same program in glyphs, in names, or in as few characters as it can have.
#pragma once

#include "frontend/ltn/frontend.h"

namespace ltn::listen {

/// The program of `source`, which has been parsed, spelled another way. Gives no `#!` line and no
/// final line break.
std::string respell(const SourceFile &source, const Analysis &analysis, Spelling spelling,
                    Dialect dialect);

} // namespace ltn::listen
