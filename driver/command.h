// The subcommands, and how their command lines are taken apart. This is not left to an option
// library because the words of `ltn` and of the program it runs may be mixed, and their order
// counts.
#pragma once

#include "frontend/language.h"

namespace ltn::driver {

CommandLine parseCommandLine(const Command &command, std::span<const std::string> words);
/// Whether `flag` is one of the command's own, and takes the next word as its value.
bool takesValue(const Command &command, std::string_view flag);
std::string helpFor(const Command &command, const Language &language);

/// The language that `--language` names, or else the one of the source file's ending, or else the
/// first.
const Language &languageOf(const CommandLine &line);
/// Whether the executables of some language have that flag, and it takes a value.
bool isValuedArgument(std::string_view flag);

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

} // namespace ltn::driver
