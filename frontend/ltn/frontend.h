// Source text to typed IR, in one call.
#pragma once

#include "frontend/language.h"
#include "frontend/ltn/resolve/readings.h"
#include "frontend/ltn/syntax/lexer.h"
#include "frontend/ltn/syntax/tree.h"
#include "runtime/ltn/arguments.h"

namespace ltn::listen {

/// What each phase made of a program. After an error, the later ones have made nothing.
struct Analysis {
  std::vector<syntax::Token> tokens;
  syntax::Program program;
  ir::Module module;
  /// See `resolve::Resolved`.
  resolve::TermSet suspects;
};

struct AnalysisOptions {
  Dialect dialect = Dialect::Manual;
  Phase lastPhase = Phase::Translate;
  ir::NumberModel numbers = ir::NumberModel::Doubles;
  /// Whether to use table mode even for a program that has nothing that needs it.
  bool wantsTable = false;
  /// For a program that continues an earlier one.
  bool storageIsInUse = false;
};

/// Puts this process in table mode for as long as the result lives, if `program` runs in that.
std::unique_ptr<rt::Schema> enterModeOf(const syntax::Program &program);

/// What the executable of such a program would make of its command line.
rt::listen::Arguments argumentsFrom(std::span<const std::string> words,
                                    const AnalysisOptions &options);

Analysis analyse(const SourceFile &source, const AnalysisOptions &options,
                 Diagnostics &diagnostics);

} // namespace ltn::listen
