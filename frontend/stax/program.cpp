#include "frontend/stax/program.h"

#include "frontend/stax/tools/listings.h"
#include "frontend/stax/translate/translate.h"
#include "runtime/output/writer.h"
#include "runtime/platform/error.h"
#include "runtime/platform/process.h"
#include "runtime/stax/interpreter/interpreter.h"

namespace ltn::stax {
namespace {

using rt::stax::Interpreter;
using rt::stax::Syntax;

constexpr DiagnosticKind malformed{"malformed", rt::Severity::Error, "{}"};
constexpr DiagnosticKind failsIfReached{"fails-if-reached", rt::Severity::Warning,
                                        "{}; this is an error if it is reached"};

class StaxProgram final : public Program {
public:
  StaxProgram(const SourceFile &source, Phase lastPhase, Diagnostics &diagnostics)
      : source_(source) {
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
    wantsModule_ = lastPhase == Phase::Translate;
  }

private:
  std::string listTokens() const override { return stax::listTokens(*syntax_, source_); }
  std::string listTree() const override { return treeOf(*syntax_).text(); }
  std::vector<Highlight> highlights() const override { return highlightsOf(*syntax_); }

  std::vector<std::pair<std::string, Span>> sections() const override {
    return {{"program", {0, static_cast<uint32_t>(source_.text().size())}}};
  }

  std::string respell(Spelling /*spelling*/, bool /*isForTextFile*/) const override {
    rt::refuse("ltn fmt does not take Stax");
  }

  /// Translation finds no errors, so it waits until it is needed.
  ir::Module &module() override {
    if (std::exchange(wantsModule_, false))
      module_ = translate(*syntax_);
    return module_;
  }

  void evaluate(std::span<const std::string> arguments) const override { interpret(arguments, {}); }

  Listing explain(std::span<const std::string> words) const override {
    if (!rt::stax::Arguments::parse(words).inputPath)
      return treeOf(*syntax_);
    Trace trace(*syntax_);
    interpret(words, &trace);
    return trace.listing();
  }

  void interpret(std::span<const std::string> words, Trace *trace) const {
    const rt::stax::Arguments arguments = rt::stax::Arguments::parse(words);
    const auto run = [&] {
      Interpreter interpreter(*syntax_);
      if (trace != nullptr)
        interpreter.observer = std::bind_front(&Trace::note, trace);
      try {
        interpreter.runProgram();
      } catch (const rt::Error &error) {
        failAt(interpreter, error);
      }
    };
    const int status = rt::runOnDeepStack([&] {
      return rt::exitStatusOf([&] { rt::stax::Machine::run(arguments, source_.text(), run); });
    });
    if (status != 0)
      throw ReportedFailure(static_cast<rt::ExitStatus>(status));
  }

  /// Gives the error its place, as compiled code would have.
  [[noreturn]] void failAt(const Interpreter &interpreter, const rt::Error &error) const {
    const auto &[token, overload] = interpreter.place;
    const Span span = spanOf(*syntax_, interpreter.ownToken->text).value_or(Span());
    location_ = source_.location(span);
    excerpt_ = source_.excerpt(span);
    subject_ = overload != nullptr ? token->instruction->labelOf(*overload) : "";
    site_ = {location_.c_str(), subject_.c_str(), excerpt_.c_str()};
    if (dynamic_cast<const rt::WriteError *>(&error) == nullptr)
      rt::whereabouts = {.site = &site_};
    throw;
  }

  const SourceFile &source_;
  std::unique_ptr<Syntax> syntax_;
  bool wantsModule_ = false;
  ir::Module module_;
  mutable std::string location_, subject_, excerpt_;
  mutable rt::Site site_ = {};
};

} // namespace

std::unique_ptr<Program> makeProgram(const SourceFile &source, Phase lastPhase,
                                     Diagnostics &diagnostics) {
  return std::make_unique<StaxProgram>(source, lastPhase, diagnostics);
}

} // namespace ltn::stax
