#include "frontend/ltn/tools/session.h"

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
  rt::print(result);
}

class EvaluatorSession final : public Session {
public:
  EvaluatorSession(const AnalysisOptions &options, const rt::listen::Arguments &arguments)
      : options_(options), invocation_(arguments) {
    options_.storageIsInUse = true;
  }

private:
  void run(const SourceFile &line) override {
    Diagnostics diagnostics;
    const Analysis analysis = analyse(line, options_, diagnostics);
    diagnostics.print(line);
    for (const syntax::Stage &stage : analysis.program.stages)
      evaluator_.runStage(line, analysis, stage);
    show(evaluator_.top());
  }

  std::vector<Completion> complete(std::string_view typed) const override {
    const size_t backslash = typed.rfind('\\');
    if (backslash == std::string_view::npos)
      return {};
    const std::string_view start = typed.substr(backslash + 1);
    std::vector<Completion> completions;
    for (const Function &function : allFunctions()) {
      if (function.name.starts_with(start))
        completions.push_back({.rest = std::string(function.name.substr(start.size())),
                               .label = concat('\\', function.name, ' ', function.glyph)});
    }
    return completions;
  }

  std::string_view help() const override { return helpText; }

  AnalysisOptions options_;
  rt::listen::Invocation invocation_;
  eval::Evaluator evaluator_;
};

} // namespace

std::unique_ptr<Session> startSession(const AnalysisOptions &options,
                                      std::vector<std::string> arguments) {
  arguments.insert(arguments.begin(), "-l");
  rt::listen::Arguments parsed = argumentsFrom(arguments, options);
  parsed.threads = 1;        // Threads do not survive a fork.
  if (parsed.inputs.empty()) // Standard input is for the lines.
    parsed.inputs.push_back({.origin = rt::InputRequest::Origin::Argument});
  return std::make_unique<EvaluatorSession>(options, parsed);
}

} // namespace ltn::listen
