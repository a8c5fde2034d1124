// The one format of errors and warnings, for the compiler and for executables:
//
//     sum.ltn:1:5: error: sum (Σ): wanted Numbers, got the Text "a" at position 2
//       M*2;Σ
//           ^
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace ltn::rt {

enum class Severity : uint8_t { Warning, Error };

struct Report {
  Severity severity = Severity::Error;
  /// "file:line:column", or empty if the report is not about the source.
  std::string_view location = {};
  std::string_view message;
  /// The source line and the line of carets below it, without a final line break.
  std::string_view excerpt = {};
  std::string_view hint = {};
};

/// The message of an error in `subject`, while the element at `index` (if not negative) was
/// current.
std::string runTimeMessage(std::string_view subject, std::string_view problem, int64_t index);

/// Whether to colour what is written to `descriptor`: a terminal, unless NO_COLOR is set.
bool wantsColour(int descriptor);

std::string render(const Report &report, bool colour);

/// Writes to standard error.
void print(const Report &report);
void warn(std::string_view message);

/// Drops all later warnings. Fuzzers would otherwise spend their time printing them.
void silenceWarnings();

} // namespace ltn::rt
