// An analysed L=tn program, with all that the tools can do to it.
#pragma once

#include "frontend/ltn/frontend.h"

namespace ltn::listen {

std::unique_ptr<Program> makeProgram(const SourceFile &source, const AnalysisOptions &options,
                                     Diagnostics &diagnostics);

} // namespace ltn::listen
