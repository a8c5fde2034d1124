#pragma once

#include <string>

namespace ltn::rt::oeis {

/// Sets where `fn::oeis` looks for sequences that are not built in; see `Database`.
void useDataAt(std::string path);

} // namespace ltn::rt::oeis
