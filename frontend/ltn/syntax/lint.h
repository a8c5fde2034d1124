#pragma once

#include "frontend/ltn/syntax/tree.h"
#include "frontend/source/diagnostics.h"

namespace ltn::listen::syntax {

/// Warns of what is valid but rarely meant, such as `M-1` and `;2C`.
void lint(const Program &program, const SourceFile &source, Diagnostics &diagnostics);

} // namespace ltn::listen::syntax
