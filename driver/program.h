// What all commands do with the program that they are given.
#pragma once

#include "driver/command.h"
#include "frontend/ltn/eval/evaluator.h"
#include "frontend/ltn/frontend.h"
#include "runtime/ltn/arguments.h"

namespace ltn::driver {

SourceFile loadSource(const CommandLine &line);

/// Prints the diagnostics, and throws `ReportedFailure` if any is an error.
void reportAll(Diagnostics &diagnostics, const SourceFile &source);

/// Runs the front end, and reports like `reportAll`.
Analysis analyseAndReport(const SourceFile &source, const AnalysisOptions &options);

/// Runs one stage, and reports an error like `reportAll`.
void evaluateAndReport(eval::Evaluator &evaluator, const SourceFile &source,
                       const Analysis &analysis, const syntax::Stage &stage);

/// The words for the program itself, with the flags that it shares with `ltn`.
std::vector<std::string> programWords(const CommandLine &line);

/// The path of the source with `ending` for its own; `fallback` if it has no path or no ending.
std::string derivedPath(const CommandLine &line, std::string_view ending,
                        std::string_view fallback);

/// Writes to the file that `-o` names or else to `path`; if that is empty or `-`, to standard
/// output.
void writeResult(const CommandLine &line, std::string_view bytes, std::string_view path = {},
                 bool isExecutable = false);

} // namespace ltn::driver
