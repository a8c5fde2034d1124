// Where compiled code is, so that an error thrown in the runtime can point into the source.
#pragma once

#include "runtime/platform/annotations.h"
#include "runtime/platform/report.h"

#include <cstdint>

namespace ltn::rt {

/// A place in the source, rendered by the compiler. Executables hold these as constants.
struct LTN_ABI Site {
  /// "file:line:column".
  const char *location;
  /// The function at that place, as messages name it.
  const char *subject;
  /// The source line and the carets.
  const char *excerpt;
};

struct Whereabouts {
  const Site *site = nullptr;
  /// The index of the innermost context's element; negative outside any context.
  int64_t index = -1;
};

/// Compiled code sets this before each call that can fail.
extern constinit thread_local Whereabouts whereabouts;

/// Prints `report` as being about that place.
void printAt(Whereabouts place, Report report);

} // namespace ltn::rt
