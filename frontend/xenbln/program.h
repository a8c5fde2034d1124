// A XENBLN program, taken through the phases of the front end.
#pragma once

#include "frontend/language.h"

namespace ltn::xenbln {

std::unique_ptr<Program> makeProgram(const SourceFile &source, Phase lastPhase,
                                     Diagnostics &diagnostics);

} // namespace ltn::xenbln
