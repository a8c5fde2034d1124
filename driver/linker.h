// Object code to an executable.
#pragma once

#include <string>

namespace ltn::driver {

/// Links a program's object code with the runtime, and gives the bytes of a static executable.
std::string linkExecutable(std::string_view object, bool keepsSymbols);

/// The same without the system's libraries, as one object file that any C++ compiler can link.
std::string linkRelocatable(std::string_view object);

} // namespace ltn::driver
