// The values of flags that the executables of every language take. Each refuses a bad one.
#pragma once

#include <string>

namespace ltn::rt {

int64_t parseCount(std::string_view flag, const std::string &written, int64_t least, int64_t most);
/// In bytes, from the like of `512M`.
int64_t parseMemoryLimit(const std::string &written);
int parseThreadCount(const std::string &written);

} // namespace ltn::rt
