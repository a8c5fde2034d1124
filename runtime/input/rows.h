#pragma once

#include "runtime/input/splitter.h"

namespace ltn::rt {

/// A List for each line of `document`, with each column typed on its own.
Owned readRows(const Document &document, const Format &format);

} // namespace ltn::rt
