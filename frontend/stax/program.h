// A Stax program, taken through the phases of the front end.
#pragma once

#include "frontend/language.h"

namespace ltn::stax {

std::unique_ptr<Program> makeProgram(const SourceFile &source, Diagnostics &diagnostics);

} // namespace ltn::stax
