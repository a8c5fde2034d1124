#include "frontend/stax/tools/session.h"

#include "frontend/plain_language.h"
#include "frontend/stax/program.h"
#include "frontend/stax/tools/listings.h"
#include "frontend/stax/translate/translate.h"
#include "runtime/output/writer.h"
#include "runtime/stax/interpreter/interpreter.h"

namespace ltn::stax {
namespace {

class StackSession final : public Session {
public:
  explicit StackSession(std::span<const std::string> words)
      : arguments_(rt::stax::argumentRules.parse(words)) {}

private:
  void run(const SourceFile &typed) override {
    Diagnostics diagnostics;
    makeProgram(typed, diagnostics);
    diagnostics.print(typed);
    // Its blocks may outlive the line.
    const SourceFile &line = lines_.emplace_back(typed);
    const size_t sequence = syntax_.continueWith(line.text());
    rt::stax::Interpreter interpreter(syntax_);
    runEvaluator(
        line, arguments_,
        [&](const rt::PlainArguments &) {
          interpreter.runValue(rt::stax::makeBlock(sequence, ""), 0, rt::stax::Catcher::None);
        },
        [&] { return placeIn(line, interpreter.place); });
    runEvaluator(
        line, arguments_, [&](const rt::PlainArguments &) { machine_->finishLine(); },
        [] { return std::pair<Span, std::string>(); });
    if (machine_->depth() > 0)
      rt::writeOutput(showStacks() + '\n');
  }

  /// Nowhere, if it is in a block of an earlier line.
  static std::pair<Span, std::string> placeIn(const SourceFile &line,
                                              rt::stax::Interpreter::Place place) {
    if (place.token == nullptr)
      return {};
    return {spanIn(line.text(), place.token->text).value_or(Span()),
            place.overload != nullptr ? place.token->instruction->labelOf(*place.overload) : ""};
  }

  std::string_view help() const override {
    return "Each line runs on the stacks and the registers that the last one left, and then shows "
           "the stacks.\n"
           "  5R{Jm      leaves the first five squares\n"
           "  Ld         empties both stacks\n";
  }

  rt::PlainArguments arguments_;
  std::unique_ptr<rt::stax::Machine> machine_ = rt::stax::Machine::open(arguments_);
  std::deque<SourceFile> lines_;
  rt::stax::Syntax syntax_{""};
};

} // namespace

std::unique_ptr<Session> startSession(std::span<const std::string> arguments) {
  return std::make_unique<StackSession>(arguments);
}

} // namespace ltn::stax
