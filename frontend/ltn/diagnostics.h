// A kind for each row of diagnostics.def, as in `diagnostic::TooDeep`.
#pragma once

#include "frontend/source/diagnostics.h"

namespace ltn::listen::diagnostic {

#define LTN_DIAGNOSTIC(Id, Name, Level, Message)                                                   \
  inline constexpr DiagnosticKind Id{Name, rt::Severity::Level, Message};
#include "frontend/ltn/diagnostics.def"

} // namespace ltn::listen::diagnostic
