#include "runtime/platform/invariant.h"

#include "runtime/platform/concat.h"
#include "runtime/platform/report.h"

#include <cstdlib>

namespace ltn::rt {

void reportBug(std::string_view what) {
  print({.message = concat("internal error: ", what)});
  std::abort();
}

} // namespace ltn::rt
