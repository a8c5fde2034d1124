#include "frontend/xenbln/session.h"

#include "frontend/plain_language.h"
#include "frontend/transcript.h"
#include "frontend/xenbln/evaluator.h"
#include "runtime/xenbln/machine.h"

namespace ltn::xenbln {
namespace {

class VariableSession final : public Session {
public:
  explicit VariableSession(std::span<const std::string> words)
      : arguments_(rt::xenbln::argumentRules.parse(words)) {}

private:
  void run(const SourceFile &line) override {
    const SourceFile &all = transcript_.add(line);
    std::vector<Token> tokens = tokenize(line);
    for (Token &token : tokens)
      token.span = {token.span.begin + transcript_.lineStart(),
                    token.span.end + transcript_.lineStart()};
    Diagnostics diagnostics;
    syntax_ = parse(all, tokens, diagnostics, std::move(syntax_));
    diagnostics.print(all);
    runEvaluator(
        all, arguments_, [&](const rt::PlainArguments &) { evaluator_.runProgram(); },
        [&] { return evaluator_.place(); });
  }

  std::string_view help() const override {
    return "Each line is a program, with the variables, the functions and the Array that the last "
           "one left.\n"
           "  $a5        stores 5\n"
           "  *aa        prints its square\n";
  }

  rt::PlainArguments arguments_;
  rt::xenbln::Machine machine_{arguments_};
  Transcript transcript_;
  Syntax syntax_;
  Evaluator evaluator_{syntax_};
};

} // namespace

std::unique_ptr<Session> startSession(std::span<const std::string> arguments) {
  return std::make_unique<VariableSession>(arguments);
}

} // namespace ltn::xenbln
