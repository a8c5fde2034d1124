// Reading an input under `--rows`. A column's type depends on its last cell too, so it takes two
// passes: one to tally the columns, and one to build the rows.
#pragma once

#include "runtime/input/tally.h"

namespace ltn::rt {

Vector<Tally> tallyColumns(const Document &document, const Format &format);

/// A List for each line of `document`.
Owned readRows(const Document &document, const Format &format, std::span<const Tally> columns);

} // namespace ltn::rt
