#include "frontend/source/diagnostics.h"

#include "runtime/platform/concat.h"

namespace ltn {
namespace {

/// More than this many errors, or warnings, tell nothing new.
constexpr size_t mostOfASeverity = 20;

} // namespace

std::string messageOf(DiagnosticKind kind, std::initializer_list<std::string_view> arguments) {
  std::string_view rest = kind.message;
  std::string message;
  for (const std::string_view argument : arguments) {
    const size_t blank = rest.find("{}");
    if (blank == std::string_view::npos)
      break;
    message += concat(rest.substr(0, blank), argument);
    rest.remove_prefix(blank + 2);
  }
  return concat(message, rest);
}

void Diagnostics::report(Diagnostic diagnostic) {
  const bool isError = diagnostic.kind.severity == rt::Severity::Error;
  hasErrors_ = hasErrors_ || isError;
  if ((isError ? diagnostics_.size() - warnings_ : warnings_) == mostOfASeverity)
    return;
  warnings_ += isError ? 0 : 1;
  diagnostics_.push_back(std::move(diagnostic));
}

void Diagnostics::print(const SourceFile &source) {
  std::ranges::sort(diagnostics_, {}, [](const Diagnostic &each) {
    return std::pair(each.span.begin, each.kind.name);
  });
  for (const Diagnostic &diagnostic : diagnostics_) {
    rt::print({.severity = diagnostic.kind.severity,
               .location = source.location(diagnostic.span),
               .message = concat(rt::runTimeMessage(diagnostic.subject, diagnostic.message, -1),
                                 " [", diagnostic.kind.name, ']'),
               .excerpt = source.excerpt(diagnostic.span),
               .hint = diagnostic.hint});
  }
  if (hasErrors_)
    throw ReportedFailure();
}

} // namespace ltn
