#include "frontend/ltn/program.h"

#include "frontend/ltn/eval/evaluator.h"
#include "frontend/ltn/syntax/print.h"
#include "frontend/ltn/tools/explanation.h"
#include "frontend/ltn/tools/formatter.h"
#include "runtime/ltn/invocation.h"
#include "runtime/platform/concat.h"
#include "runtime/value/show.h"

namespace ltn::listen {
namespace {

ir::Contents contentsOf(rt::listen::Invocation &invocation) {
  const auto allHold = [&](rt::KindSet kinds) {
    for (int64_t index = 0; index < invocation.inputs.count(); ++index) {
      if (!invocation.inputs[index].holdsOnly(kinds))
        return false;
    }
    return true;
  };
  if (rt::TableMode::current != nullptr && allHold(rt::Kind::Record))
    return ir::Contents::Records;
  if (allHold(rt::numberKinds))
    return ir::Contents::Numbers;
  return allHold(rt::Kind::Text) ? ir::Contents::Texts : ir::Contents::Anything;
}

Trial tryOut(const SourceFile &source, const Analysis &analysis,
             const rt::listen::Arguments &arguments) {
  constexpr size_t room = 60;
  rt::listen::Invocation invocation(arguments);
  Trial trial{.contents = contentsOf(invocation)};
  eval::Evaluator evaluator;
  for (const syntax::Stage &stage : analysis.program.stages) {
    evaluator.runStage(source, analysis, stage);
    const rt::List &result = evaluator.top();
    trial.results.push_back(
        concat(rt::preview(result, room), "  (", counted(result.length, "element"), ')'));
  }
  return trial;
}

bool holdsCarriageReturn(const syntax::Token &token) {
  const auto holds = [](rt::Value text) {
    return text.isText() && text.text().view().find('\r') != std::string_view::npos;
  };
  return holds(token.literal) ||
         (token.names->isList() && std::ranges::any_of(token.names->list(), holds));
}

class AnalysedProgram final : public Program {
public:
  AnalysedProgram(const SourceFile &source, const AnalysisOptions &options,
                  Diagnostics &diagnostics)
      : source_(source), options_(options), analysis_(analyse(source, options, diagnostics)) {}

private:
  std::string listTokens() const override { return syntax::print(analysis_.tokens, source_); }
  std::string listTree() const override { return syntax::print(analysis_.program, source_); }
  ir::Module &module() override { return analysis_.module; }

  std::vector<Highlight> highlights() const override {
    using enum Highlight::Role;
    std::vector<Highlight> highlights;
    for (const syntax::Token &token : analysis_.tokens) {
      if (token.function != nullptr)
        highlights.push_back({token.span, Operation,
                              concat(token.function->label, ": ", token.function->summary),
                              source_.text(token.span)});
      else if (token.kind == syntax::TokenKind::Comment)
        highlights.push_back({token.span, Comment});
      else if (!token.literal->isNone())
        highlights.push_back({token.span, Highlight::roleOfLiteral(token.literal)});
      else
        highlights.push_back(
            {token.span, token.kind == syntax::TokenKind::Semicolon ? Operation : Other});
    }
    return highlights;
  }

  std::vector<std::pair<std::string, Span>> sections() const override {
    std::vector<std::pair<std::string, Span>> stages;
    for (const syntax::Stage &stage : analysis_.program.stages)
      stages.emplace_back(concat("stage ", stages.size() + 1), stage.span);
    return stages;
  }

  std::string respell(Spelling spelling, bool isForTextFile) const override {
    if (isForTextFile && std::ranges::any_of(analysis_.tokens, holdsCarriageReturn))
      rt::warn("a Text holds a CR, which a source file would turn into a line break; join 13ç to "
               "it instead, or use --encode");
    return listen::respell(source_, analysis_, spelling, options_.dialect);
  }

  void evaluate(std::span<const std::string> arguments) const override {
    const std::unique_ptr<rt::Schema> schema = enterModeOf(analysis_.program);
    rt::listen::Invocation::perform(argumentsFrom(arguments, options_), [&] {
      eval::Evaluator evaluator;
      for (const syntax::Stage &stage : analysis_.program.stages)
        evaluator.runStage(source_, analysis_, stage);
      rt::print(evaluator.top());
    });
  }

  std::map<uint32_t, std::string> types() override { return typesIn(analysis_.program, source_); }

  Listing explain(std::span<const std::string> words) override {
    const std::unique_ptr<rt::Schema> schema = enterModeOf(analysis_.program);
    const rt::listen::Arguments arguments = argumentsFrom(words, options_);
    return explainProgram(analysis_.program, source_,
                          arguments.inputs.empty()
                              ? std::nullopt
                              : std::optional(tryOut(source_, analysis_, arguments)));
  }

  const SourceFile &source_;
  AnalysisOptions options_;
  Analysis analysis_;
};

} // namespace

std::unique_ptr<Program> makeProgram(const SourceFile &source, const AnalysisOptions &options,
                                     Diagnostics &diagnostics) {
  return std::make_unique<AnalysedProgram>(source, options, diagnostics);
}

} // namespace ltn::listen
