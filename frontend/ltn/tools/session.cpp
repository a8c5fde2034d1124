#include "frontend/ltn/tools/session.h"

#include "frontend/ltn/diagnostics.h"
#include "frontend/ltn/eval/evaluator.h"
#include "runtime/ltn/invocation.h"
#include "runtime/output/writer.h"
#include "runtime/value/show.h"

#include <unistd.h>

namespace ltn::listen {
namespace {

constexpr std::string_view helpText =
    R"(Each line is a program. It continues from the list stack and the storage that the last one left.

  M*2        doubles each element of the last result
  ;1…10      starts afresh, from the Numbers 1 to 10
  ~          goes back to the result before

Tab completes a \name, and `ltn doc` lists them all.
)";

/// A result that would flood a terminal shows only its start, and its length.
void show(const rt::List &result) {
  constexpr size_t screenful = 1000;
  if (rt::outputStyle() == rt::OutputStyle::Commas && isatty(STDOUT_FILENO) != 0) {
    if (const std::string start = rt::preview(result, screenful); start.size() > screenful) {
      rt::MappedFile::requireAllUnchanged();
      rt::writeOutput(concat(start, "  (", counted(result.length, "element"), ")\n"));
      return;
    }
  }
  constexpr int64_t screenRows = 40;
  if (rt::outputStyle() == rt::OutputStyle::Table && isatty(STDOUT_FILENO) != 0 &&
      result.length > screenRows) {
    rt::print(rt::slice(result, 0, screenRows)->list());
    rt::writeOutput(concat("…  (", counted(result.length, "row"), ")\n"));
    return;
  }
  rt::print(result);
}

rt::listen::Arguments argumentsOfSession(const AnalysisOptions &options,
                                         std::vector<std::string> words) {
  if (!options.wantsTable)
    words.insert(words.begin(), "-l");
  rt::listen::Arguments parsed = argumentsFrom(words, options);
  parsed.threads = 1;        // Threads do not survive a fork.
  if (parsed.inputs.empty()) // Standard input is for the lines.
    parsed.inputs.push_back({.origin = rt::InputRequest::Origin::Argument});
  return parsed;
}

class EvaluatorSession final : public Session {
public:
  EvaluatorSession(const AnalysisOptions &options, std::vector<std::string> words)
      : options_(options), schema_(options.wantsTable ? std::make_unique<rt::Schema>() : nullptr),
        invocation_(argumentsOfSession(options, std::move(words))) {
    options_.storageIsInUse = true;
  }

private:
  void run(const SourceFile &line) override {
    Diagnostics diagnostics;
    const Analysis analysis = analyse(line, options_, diagnostics);
    const auto first = std::ranges::find_if(analysis.tokens, [](const syntax::Token &token) {
      return token.function != nullptr && token.function->needsTable();
    });
    if (schema_ == nullptr && first != analysis.tokens.end())
      diagnostics.report({.kind = diagnostic::NeedsTable,
                          .span = first->span,
                          .hint = "start with ltn repl --table FILE"});
    diagnostics.print(line);
    if (analysis.program.table)
      analysis.program.table->declareTo(*schema_);
    for (const syntax::Stage &stage : analysis.program.stages)
      evaluator_.runStage(line, analysis, stage);
    show(evaluator_.top());
    if (schema_ != nullptr)
      schema_->finish();
  }

  std::vector<Completion> complete(std::string_view typed) const override {
    const size_t backslash = typed.rfind('\\');
    if (backslash == std::string_view::npos)
      return {};
    const std::string_view start = typed.substr(backslash + 1);
    std::vector<Completion> completions;
    for (const Function &function : allFunctions()) {
      if (function.name.starts_with(start) && !function.hasKey())
        completions.push_back({.rest = std::string(function.name.substr(start.size())),
                               .label = concat('\\', function.name, ' ', function.glyph)});
    }
    return completions;
  }

  std::string_view help() const override { return helpText; }

  AnalysisOptions options_;
  std::unique_ptr<rt::Schema> schema_;
  rt::listen::Invocation invocation_;
  eval::Evaluator evaluator_;
};

} // namespace

std::unique_ptr<Session> startSession(const AnalysisOptions &options,
                                      std::vector<std::string> arguments) {
  return std::make_unique<EvaluatorSession>(options, std::move(arguments));
}

} // namespace ltn::listen
