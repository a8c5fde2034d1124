// `ltn oeis import`: checks the OEIS's files and puts them in the data folder, each whole or not at
// all.
#pragma once

#include <span>
#include <string>

namespace ltn::listen {

/// Checks `stripped` files and b-files, and puts them, unpacked, in the data folder. Nothing there
/// changes until all are checked and written. Returns a line on each.
std::string importOeisFiles(std::span<const std::string> paths);

} // namespace ltn::listen
