// The REPL of L=tn: each line starts from the list stack and the storage that the last one left.
#pragma once

#include "frontend/ltn/frontend.h"

namespace ltn::listen {

std::unique_ptr<Session> startSession(const AnalysisOptions &options,
                                      std::vector<std::string> arguments);

} // namespace ltn::listen
