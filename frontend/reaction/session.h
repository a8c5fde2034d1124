// `ltn repl` for Esoteric Reaction: each line runs on the stack that the last one left.
#pragma once

#include "frontend/language.h"

namespace ltn::reaction {

std::unique_ptr<Session> startSession(std::span<const std::string> arguments);

} // namespace ltn::reaction
