// Warnings that need only the tree, for programs that are valid but almost surely not what was
// meant, such as `M-1`, which is the constant -1.
#pragma once

#include "frontend/ltn/syntax/tree.h"
#include "frontend/source/diagnostics.h"

namespace ltn::listen::syntax {

/// Warns of what is valid but rarely meant, such as `M-1` and `;2C`.
void lint(const Program &program, const SourceFile &source, Diagnostics &diagnostics);

} // namespace ltn::listen::syntax
