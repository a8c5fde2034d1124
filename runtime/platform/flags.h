// What the command lines of `ltn` and of its executables have in common.
#pragma once

#include <span>
#include <string>
#include <vector>

namespace ltn::rt {

/// Whether `word` is a flag rather than data, which may also start with a minus sign.
bool isFlag(std::string_view word);

/// One line of help, in two columns.
std::string helpLine(std::string_view usage, std::string_view help);

/// Flags that serve one purpose.
struct HelpGroup {
  std::string_view title;
  /// A whole command.
  std::string_view example;
  /// Each flag's usage, and what it does.
  std::vector<std::pair<std::string, std::string_view>> entries = {};
};

/// A paragraph for each, with a line for each flag.
std::string helpOf(std::span<const HelpGroup> groups);

} // namespace ltn::rt
