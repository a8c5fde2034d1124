// Read as text, a compressed file or a spreadsheet gives a plausible count of nonsense. So what a
// file really is, is told from its first bytes, never from its name.
#pragma once

#include "runtime/input/bytes.h"

namespace ltn::rt {

/// Unpacks gzip and zstd, and refuses other well-known formats that are not text, by name.
/// Anything else is returned as it is.
Bytes unpack(Bytes bytes, std::string_view name);

// Its two tests.
bool isPacked(std::string_view bytes);
void refuseIfForeign(std::string_view bytes, std::string_view name);

} // namespace ltn::rt
