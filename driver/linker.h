#pragma once

#include <string>

namespace ltn::driver {

/// Links a program's object code with the runtime, and gives the bytes of a static executable.
std::string link(std::string_view object, bool keepsSymbols);

} // namespace ltn::driver
