// Errors are exceptions that say what went wrong. Where it went wrong is added by whoever catches
// them: the evaluator, or the `main` of an executable.
#pragma once

#include "runtime/platform/concat.h"

#include <cstdint>
#include <stdexcept>
#include <string>

namespace ltn::rt {

enum class ExitStatus : uint8_t {
  Success = 0,
  /// The program is in error, or its output could not be written.
  Failure = 1,
  /// The command line or an input is at fault.
  BadInput = 2,
};

class Error : public std::runtime_error {
public:
  Error(ExitStatus status, const std::string &message) : runtime_error(message), status_(status) {}
  ExitStatus status() const { return status_; }

private:
  ExitStatus status_;
};

[[noreturn, gnu::cold]] void throwError(ExitStatus status, const std::string &message);

/// Stops the running program.
template <typename... Parts>
[[noreturn, gnu::cold, gnu::noinline]] void fail(const Parts &...parts) {
  throwError(ExitStatus::Failure, concat(parts...));
}

/// Rejects a command line, a file or an input.
template <typename... Parts>
[[noreturn, gnu::cold, gnu::noinline]] void refuse(const Parts &...parts) {
  throwError(ExitStatus::BadInput, concat(parts...));
}

/// The system's words for the current `errno`.
std::string systemErrorText();

} // namespace ltn::rt
