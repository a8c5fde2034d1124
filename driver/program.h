// What all commands do with the program that they are given.
#pragma once

#include "driver/command.h"

namespace ltn::driver {

SourceFile loadSource(const CommandLine &line);

/// Runs the front end and prints its diagnostics. Throws `ReportedFailure` if any is an error.
std::unique_ptr<Program> analyse(const SourceFile &source, const CommandLine &line,
                                 Phase lastPhase = Phase::Translate);

/// The same for turning `source` into one byte for each character.
std::string encode(const SourceFile &source, const Language &language);

/// A file that has `program` in the place of that of `source`.
std::string asFileContents(const SourceFile &source, std::string_view program);

/// The path of the source with `ending` for its own; `fallback` if it has no path or no ending.
std::string derivedPath(const CommandLine &line, std::string_view ending,
                        std::string_view fallback);

/// Writes to the file that `-o` names or else to `path`; if that is empty or `-`, to standard
/// output.
void writeResult(const CommandLine &line, std::string_view bytes, std::string_view path = {},
                 bool isExecutable = false);

} // namespace ltn::driver
