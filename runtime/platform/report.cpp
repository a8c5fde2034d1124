#include "runtime/platform/report.h"

#include "runtime/platform/concat.h"
#include "runtime/platform/file.h"
#include "runtime/platform/progress.h"

#include <cstdlib>
#include <unistd.h>

namespace ltn::rt {
namespace {

bool warningsAreSilent = false;

constexpr std::string_view bold = "\033[1m";
constexpr std::string_view red = "\033[1;31m";
constexpr std::string_view green = "\033[1;32m";
constexpr std::string_view magenta = "\033[1;35m";
constexpr std::string_view cyan = "\033[1;36m";

std::string_view environment(const char *name) {
  const char *value = std::getenv(name);
  return value != nullptr ? value : "";
}

} // namespace

std::string runTimeMessage(std::string_view subject, std::string_view problem, int64_t index) {
  return concat(subject, subject.empty() ? "" : ": ", problem,
                index >= 0 ? concat(" (at element index ", index, ')') : "");
}

bool wantsColour(int descriptor) {
  return isatty(descriptor) != 0 && environment("NO_COLOR").empty() &&
         environment("TERM") != "dumb";
}

std::string render(const Report &report, bool colour) {
  const auto paint = [colour](std::string_view style, std::string_view text) {
    return colour ? concat(style, text, "\033[0m") : std::string(text);
  };

  std::string text;
  if (!report.location.empty())
    text += paint(bold, concat(report.location, ": "));
  text += report.severity == Severity::Error ? paint(red, "error: ") : paint(magenta, "warning: ");
  text += concat(report.message, '\n');
  if (!report.excerpt.empty()) {
    const size_t carets = report.excerpt.rfind('\n') + 1;
    text += report.excerpt.substr(0, carets);
    text += concat(paint(green, report.excerpt.substr(carets)), '\n');
  }
  if (!report.hint.empty())
    text += concat(paint(cyan, "hint: "), report.hint, '\n');
  return text;
}

void print(const Report &report) {
  if (report.severity == Severity::Warning && warningsAreSilent)
    return;
  interruptProgress();
  // If standard error cannot be written, there is nowhere left to say so.
  (void)writeAll(STDERR_FILENO, render(report, wantsColour(STDERR_FILENO)));
}

void warn(std::string_view message) { print({.severity = Severity::Warning, .message = message}); }

void silenceWarnings() { warningsAreSilent = true; }

} // namespace ltn::rt
