// An Esoteric Reaction program, taken through the phases of the front end.
#pragma once

#include "frontend/language.h"

namespace ltn::reaction {

std::unique_ptr<Program> makeProgram(const SourceFile &source, Phase lastPhase,
                                     Diagnostics &diagnostics);

} // namespace ltn::reaction
