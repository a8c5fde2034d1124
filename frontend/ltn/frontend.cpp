#include "frontend/ltn/frontend.h"

#include "frontend/ir/verify.h"
#include "frontend/ltn/resolve/resolve.h"
#include "frontend/ltn/syntax/lint.h"
#include "frontend/ltn/syntax/parser.h"
#include "runtime/number/parse.h"

namespace ltn::listen {

rt::listen::Arguments argumentsFrom(std::span<const std::string> words,
                                    const AnalysisOptions &options) {
  return rt::listen::parseArguments(
      words, options.numbers == ir::NumberModel::Exact ? rt::parseExact : nullptr);
}

std::unique_ptr<rt::Schema> enterModeOf(const syntax::Program &program) {
  if (!program.table)
    return nullptr;
  auto schema = std::make_unique<rt::Schema>();
  program.table->declareTo(*schema);
  return schema;
}

Analysis analyse(const SourceFile &source, const AnalysisOptions &options,
                 Diagnostics &diagnostics) {
  Analysis analysis;
  analysis.tokens = syntax::lex(source, options.dialect, diagnostics, options.numbers);
  if (diagnostics.hasErrors() || options.lastPhase == Phase::Lex)
    return analysis;

  analysis.program = syntax::parse(analysis.tokens, diagnostics, options.wantsTable);
  analysis.program.numbers = options.numbers;
  if (diagnostics.hasErrors() || options.lastPhase == Phase::Parse)
    return analysis;

  syntax::lint(analysis.program, source, diagnostics);
  if (std::optional<resolve::Resolved> resolved =
          resolve::resolve(analysis.program, source, diagnostics, options.storageIsInUse)) {
    analysis.module = std::move(resolved->module);
    analysis.module.library = &library();
    analysis.module.table = analysis.program.table;
    analysis.suspects = std::move(resolved->suspects);
  }
  for (const ir::Version &version : analysis.module.versions)
    ir::verify(version, "the resolver");
  return analysis;
}

} // namespace ltn::listen
