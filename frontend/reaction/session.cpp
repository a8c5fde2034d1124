#include "frontend/reaction/session.h"

#include "frontend/plain_language.h"
#include "frontend/reaction/evaluator.h"
#include "frontend/transcript.h"
#include "runtime/output/writer.h"
#include "runtime/reaction/functions.h"

namespace ltn::reaction {
namespace {

class ReactionSession final : public Session {
public:
  explicit ReactionSession(std::span<const std::string> words)
      : arguments_(rt::reaction::argumentRules.parse(words)) {}

private:
  void run(const SourceFile &line) override {
    const SourceFile &all = transcript_.add(line);
    const size_t program = sequences_.size();
    Diagnostics diagnostics;
    const Written written = parse(all, transcript_.lineStart(), diagnostics);
    if (!diagnostics.hasErrors())
      sequences_ = resolve(written, diagnostics, std::move(sequences_));
    diagnostics.print(all);
    runEvaluator(
        all, arguments_, [&](const rt::PlainArguments &) { evaluator_.runProgram(program); },
        [&] { return evaluator_.place(); });
    const std::string stack = evaluator_.showStack();
    rt::writeOutput(
        concat(evaluator_.takeHasPrinted() ? "\n" : "", stack, stack.empty() ? "" : "\n"));
  }

  std::string_view help() const override {
    return "Each line runs on the stack that the last one left, and then shows it. It needs no "
           "right side.\n"
           "  Dy + Mg_2 = (square)    defines a name\n"
           "  O_7 + (square)          leaves 49\n";
  }

  rt::PlainArguments arguments_;
  Transcript transcript_;
  std::vector<Sequence> sequences_;
  Evaluator evaluator_{sequences_};
};

} // namespace

std::unique_ptr<Session> startSession(std::span<const std::string> arguments) {
  return std::make_unique<ReactionSession>(arguments);
}

} // namespace ltn::reaction
