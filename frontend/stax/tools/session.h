// `ltn repl` for Stax: each line runs on the stacks that the last one left.
#pragma once

#include "frontend/language.h"

namespace ltn::stax {

std::unique_ptr<Session> startSession(std::span<const std::string> arguments);

} // namespace ltn::stax
