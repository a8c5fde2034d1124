#include "runtime/platform/error.h"

#include <cerrno>
#include <cstring>

namespace ltn::rt {

void throwError(ExitStatus status, const std::string &message) { throw Error(status, message); }

std::string systemErrorText() {
  const char *text = strerrordesc_np(errno);
  return text != nullptr ? text : "unknown error";
}

} // namespace ltn::rt
