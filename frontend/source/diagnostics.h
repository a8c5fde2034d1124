// Errors and warnings about a source, collected so that they come out in the order of their places.
#pragma once

#include "frontend/source/source_file.h"
#include "runtime/platform/error.h"
#include "runtime/platform/report.h"

#include <initializer_list>

namespace ltn {

/// Something that the compiler can say about a program. Each language has a table of them.
struct DiagnosticKind {
  std::string_view name;
  rt::Severity severity;
  /// Each `{}` is filled in by an argument.
  std::string_view message;

  bool operator==(const DiagnosticKind &other) const { return name == other.name; }
};

/// The message of `kind`, with its blanks filled in.
std::string messageOf(DiagnosticKind kind, std::initializer_list<std::string_view> arguments = {});

struct Diagnostic {
  DiagnosticKind kind;
  Span span;
  /// The function that it is about, if any.
  std::string_view subject = {};
  std::string message = messageOf(kind);
  std::string hint = {};
};

/// Thrown to end the command when the reason has already been reported.
struct ReportedFailure : std::exception {
  explicit ReportedFailure(rt::ExitStatus status = rt::ExitStatus::Failure) : status(status) {}
  rt::ExitStatus status;
};

/// Collects the errors and warnings about one program.
class Diagnostics {
public:
  void report(Diagnostic diagnostic);
  bool hasErrors() const { return hasErrors_; }

  /// Writes them to standard error, in the order of the source. Throws `ReportedFailure` if any is
  /// an error.
  void print(const SourceFile &source);

  const std::vector<Diagnostic> &all() const { return diagnostics_; }

private:
  std::vector<Diagnostic> diagnostics_;
  size_t warnings_ = 0;
  bool hasErrors_ = false;
};

} // namespace ltn
