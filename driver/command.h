// The subcommands, and how their command lines are taken apart. This is not left to an option
// library because the words of `ltn` and of the program it runs may be mixed, and their order
// counts.
#pragma once

#include "frontend/language.h"

namespace ltn::driver {

CommandLine parseCommandLine(const Command &command, std::span<const std::string> words);
/// Whether `flag` is one of the command's own, and takes the next word as its value.
bool takesValue(const Command &command, std::string_view flag);
/// Its groups, and then that of the flags which all commands take with those languages.
std::vector<FlagGroup> flagGroupsOf(const Command &command,
                                    std::span<const Language *const> languages);
bool takesArguments(const Command &command);

/// The language that `--language` names, or else the one of the source file's ending, or else the
/// first.
const Language &languageOf(const CommandLine &line);
/// Whether the executables of some language have that flag, and it takes a value.
bool isValuedArgument(std::string_view flag);

/// The driver's own, and then those of each language.
std::span<const Command> allCommands();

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
Command optCommand();
Command lspCommand();
Command helpCommand();

} // namespace ltn::driver
