// The subcommands, and how their command lines are taken apart. This is not left to an option
// library because the words of `ltn` and of the program it runs may be mixed, and their order
// counts.
#pragma once

#include "frontend/ltn/function_table.h"

#include <map>

namespace ltn::driver {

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
  Dialect dialect() const;
};

/// What a command takes besides its own flags.
enum class Takes : uint8_t { Program, ProgramAndArguments, Arguments, Words };

struct Command {
  std::string_view name;
  std::string_view usage;
  std::string_view summary;
  Takes takes;
  std::vector<Flag> flags;
  void (*run)(const CommandLine &line);

  CommandLine parse(std::span<const std::string> words) const;
  bool takesValue(std::string_view flag) const;
  std::string help() const;
};

/// Thrown to end with status 1 when the reason has already been reported.
struct ReportedFailure : std::exception {};

// Each is defined in the file of its name, under commands/.
Command buildCommand();
Command runCommand();
Command evalCommand();
Command checkCommand();
Command explainCommand();
Command fmtCommand();
Command docCommand();
Command countCommand();
Command replCommand();
Command oeisCommand();

} // namespace ltn::driver
