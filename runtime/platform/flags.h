// What the command lines of `ltn` and of its executables have in common.
#pragma once

#include <string>

namespace ltn::rt {

/// Whether `word` is a flag rather than data, which may also start with a minus sign.
bool isFlag(std::string_view word);

/// One line of help, in two columns.
std::string helpLine(std::string_view usage, std::string_view help);

} // namespace ltn::rt
