// A fold that only reads and replaces the elements of a List of doubles can treat that as a bare
// array. It makes sure once that nothing else holds the List, and not in every turn.
#pragma once

#include "frontend/ir/ir.h"

namespace ltn::lower {

/// Whether that accumulator of a fold's body is such an array: each turn makes a chain of updates
/// to it, and looks at no List of the chain once the next exists.
bool isUpdatedAsArray(const ir::Version &version, const ir::Block &body, size_t which);

} // namespace ltn::lower
