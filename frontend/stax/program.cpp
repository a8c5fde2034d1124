#include "frontend/stax/program.h"

#include "frontend/plain_language.h"
#include "frontend/stax/tools/formatter.h"
#include "frontend/stax/tools/listings.h"
#include "frontend/stax/translate/translate.h"
#include "runtime/stax/interpreter/interpreter.h"

namespace ltn::stax {
namespace {

using rt::stax::Interpreter;
using rt::stax::Syntax;

constexpr DiagnosticKind malformed{"malformed", rt::Severity::Error, "{}"};
constexpr DiagnosticKind failsIfReached{"fails-if-reached", rt::Severity::Warning,
                                        "{}; this is an error if it is reached"};

class StaxProgram final : public PlainProgram {
public:
  StaxProgram(const SourceFile &source, Diagnostics &diagnostics)
      : PlainProgram(source, rt::stax::argumentRules) {
    const auto report = [&](DiagnosticKind kind, std::string_view place, std::string_view problem) {
      const auto begin = static_cast<uint32_t>(place.data() - source.text().data());
      diagnostics.report({kind,
                          {begin, begin + static_cast<uint32_t>(place.size())},
                          {},
                          messageOf(kind, {problem})});
    };
    try {
      syntax_ = std::make_unique<Syntax>(source.text());
      if (const std::optional<rt::stax::SyntaxError> &missing = syntax_->missingTable())
        throw rt::stax::SyntaxError(*missing);
    } catch (const rt::stax::SyntaxError &error) {
      report(malformed, error.place, error.message);
      return;
    }
    for (size_t sequence = 0; sequence < syntax_->size(); ++sequence) {
      for (const rt::stax::Token &token : (*syntax_)[sequence].tokens) {
        if (token.kind == rt::stax::Token::Kind::Fault)
          report(failsIfReached, token.text, token.note);
      }
    }
  }

private:
  Listing tree() const override { return treeOf(*syntax_, choices_); }
  std::vector<Highlight> highlights() const override {
    return syntax_ != nullptr ? highlightsOf(*syntax_) : std::vector<Highlight>();
  }
  std::string respell(Spelling spelling, bool isForTextFile) const override {
    // Encoding packs it, and a layout would be lost.
    if (!isForTextFile && spelling != Spelling::Shortest)
      spelling = Spelling::Unpacked;
    Choices choices;
    if (spelling == Spelling::Glyphs || spelling == Spelling::Names)
      stax::translate(*syntax_, choices);
    return stax::respell(*syntax_, spelling, choices);
  }
  ir::Module translate() override { return stax::translate(*syntax_, choices_); }

  std::string_view nameOf(ir::Kind kind) const override {
    constexpr std::array names = {"", "float", "int", "frac", "block", "array", "array", ""};
    return names[static_cast<size_t>(kind)];
  }

  void run(const rt::PlainArguments &arguments) const override { interpret(arguments, {}); }

  Listing trace(const rt::PlainArguments &arguments) const override {
    Trace trace(*syntax_);
    interpret(arguments, &trace);
    return trace.listing();
  }

  void interpret(const rt::PlainArguments &given, Trace *trace) const {
    Span span;
    std::string subject;
    const auto run = [&] {
      Interpreter interpreter(*syntax_);
      if (trace != nullptr)
        interpreter.observer = std::bind_front(&Trace::note, trace);
      try {
        interpreter.runProgram();
      } catch (const rt::Error &) {
        const auto &[token, overload] = interpreter.place;
        span = spanOf(*syntax_, interpreter.ownToken->text).value_or(Span());
        subject = overload != nullptr ? token->instruction->labelOf(*overload) : "";
        throw;
      }
    };
    runEvaluator(
        source(), given,
        [&](const rt::PlainArguments &arguments) {
          rt::stax::Machine::run(arguments, source().text(), run);
        },
        [&] { return std::pair(span, subject); });
  }

  std::unique_ptr<Syntax> syntax_;
  /// Empty until it is translated.
  Choices choices_;
};

} // namespace

std::unique_ptr<Program> makeProgram(const SourceFile &source, Diagnostics &diagnostics) {
  return std::make_unique<StaxProgram>(source, diagnostics);
}

} // namespace ltn::stax
