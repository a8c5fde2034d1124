// `ltn repl` for XENBLN: each line has the variables, the functions and the Array of the last.
#pragma once

#include "frontend/language.h"

namespace ltn::xenbln {

std::unique_ptr<Session> startSession(std::span<const std::string> arguments);

} // namespace ltn::xenbln
