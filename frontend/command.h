// A command of `ltn`, and its command line once that is taken apart. The driver has most commands,
// but a language may bring its own, and flags for all of them.
#pragma once

#include <algorithm>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace ltn {

struct Flag {
  std::string_view name;
  /// What its value is called; empty if it takes none.
  std::string_view value;
  std::string_view help;
};

struct CommandLine {
  /// The command's own flags. A flag without a value has an empty one.
  std::map<std::string_view, std::string> flags;
  /// The names of those flags, in the order given.
  std::vector<std::string_view> flagOrder;
  /// The source file, unless the program is given by `-c`.
  std::optional<std::string> path;
  /// All other words, in order.
  std::vector<std::string> arguments;

  bool has(std::string_view flag) const { return flags.contains(flag); }
  std::string valueOf(std::string_view flag, std::string_view fallback = {}) const;
  /// Whichever of `choices` was given last.
  std::string_view lastOf(std::initializer_list<std::string_view> choices,
                          std::string_view fallback) const;
};

/// What a command takes besides its own flags.
enum class Takes : uint8_t { Program, ProgramAndArguments, Arguments, Words };

/// Flags that `--help` shows together.
struct FlagGroup {
  std::string_view title;
  /// A whole command.
  std::string_view example;
  std::vector<Flag> flags = {};
};

struct Command {
  std::string_view name;
  std::string_view usage;
  std::string_view summary;
  Takes takes;
  /// The first also has `-c`, if it takes a program.
  std::vector<FlagGroup> groups;
  void (*run)(const CommandLine &line);
  /// Whether a source file of its name comes first, as it did before there was such a command.
  bool yieldsToFile = false;
};

} // namespace ltn
