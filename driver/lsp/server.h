// The language server's side of a conversation: it keeps the documents that an editor has open, and
// answers its requests.
#pragma once

#include "frontend/command.h"

namespace ltn::driver::lsp {

/// Until `exit`, or the end of the input. Says whether the editor asked it to shut down first.
bool serve(const CommandLine &line);

} // namespace ltn::driver::lsp
