#include "frontend/xenbln/program.h"

#include "frontend/plain_language.h"
#include "frontend/xenbln/code_page.h"
#include "frontend/xenbln/evaluator.h"
#include "frontend/xenbln/formatter.h"
#include "frontend/xenbln/translate.h"
#include "runtime/platform/report.h"
#include "runtime/xenbln/machine.h"

namespace ltn::xenbln {
namespace {

class XenblnProgram final : public PlainProgram {
public:
  XenblnProgram(const SourceFile &source, Phase lastPhase, Diagnostics &diagnostics)
      : PlainProgram(source, rt::xenbln::argumentRules), tokens_(tokenize(source)) {
    if (lastPhase != Phase::Lex)
      syntax_ = parse(source, tokens_, diagnostics);
  }

private:
  static std::string describe(Op op, rt::Value value) {
    if (op != Op::literal)
      return std::string(op == Op::variable ? "variable" : rowOf(op).label);
    return "literal " + show(value);
  }

  /// As in a List, where a String has quotes and stays on one line.
  static std::string show(rt::Value value) {
    const std::string shown(rt::xenbln::stringOf(rt::makeList({value}))->text().view());
    return shown.substr(1, shown.size() - 2);
  }

  std::vector<Highlight> highlights() const override {
    std::vector<Highlight> all;
    for (const Token &token : tokens_) {
      const std::string description = describe(token.op, token.value);
      if (!all.empty() && all.back().span.end > token.span.begin)
        all.back() = {all.back().span.through(token.span), all.back().role,
                      concat(all.back().description, ", ", description)};
      else
        all.push_back({token.span,
                       token.value->isNone() ? Highlight::Role::Operation
                                             : Highlight::roleOfLiteral(token.value),
                       description, token.op < Op::literal ? rowOf(token.op).glyph : ""});
    }
    return all;
  }

  /// What each expression first gave.
  using Values = std::map<const Expression *, std::string>;

  void list(Listing &listing, const Values &values, int depth,
            std::span<const Expression> code) const {
    const auto part = [&](std::string title, std::span<const Expression> inside) {
      if (!inside.empty())
        listing.add(depth + 1, std::move(title));
      list(listing, values, depth + 2, inside);
    };
    for (const Expression &each : code) {
      const std::string_view variable =
          each.variable ? syntax_.variables[*each.variable].glyph : "";
      listing.add(depth,
                  concat(each.op == Op::define ? "define" : describe(each.op, each.constant),
                         variable.empty() ? "" : " ", variable,
                         values.contains(&each) ? "  →  " + values.at(&each) : ""),
                  each.span);
      if (each.op == Op::define || each.op == Op::function) {
        const Function &function = syntax_.functions[rt::xenbln::functionNumber(each.constant)];
        part(concat("body, of arity ", function.parameterCount), function.code);
      }
      list(listing, values, depth + 1, each.operands);
      for (const Clause &clause : each.clauses) {
        part("when", clause.tests);
        part("then", clause.code);
      }
      part(each.op == Op::ifChoice || each.op == Op::switchChoice ? "else" : "body", each.code);
    }
  }

  Listing tree() const override {
    Listing listing;
    list(listing, {}, 0, syntax_.program);
    return listing;
  }

  std::string respell(Spelling spelling, bool isForTextFile) const override {
    if (isForTextFile && isInCodePage(source()) &&
        (source().text().find("θ") != std::string_view::npos ||
         source().text().find("ϑ") != std::string_view::npos))
      rt::warn(
          "the code page has θ twice, which a text file cannot tell apart; use --encode or -i");
    return xenbln::respell(source(), tokens_, syntax_,
                           isForTextFile ? spelling : Spelling::Shortest);
  }

  ir::Module translate() override { return xenbln::translate(syntax_); }

  std::string_view nameOf(ir::Kind kind) const override {
    constexpr std::array names = {"Bool", "Float", "Int", "special", "String", "List", "", ""};
    return names[static_cast<size_t>(kind)];
  }

  void runWith(Evaluator &evaluator, const rt::PlainArguments &arguments) const {
    const auto run = [&](const rt::PlainArguments &parsed) {
      rt::xenbln::Machine running(parsed);
      evaluator.runProgram();
    };
    runEvaluator(source(), arguments, run, [&] { return evaluator.place(); });
  }

  void run(const rt::PlainArguments &arguments) const override {
    Evaluator evaluator(syntax_);
    runWith(evaluator, arguments);
  }

  Listing trace(const rt::PlainArguments &arguments) const override {
    Values values;
    Evaluator evaluator(syntax_);
    evaluator.observer = [&](const Expression &expression, rt::Value value) {
      if (expression.op != Op::literal && !values.contains(&expression))
        values[&expression] = shortened(show(value));
    };
    runWith(evaluator, arguments);
    Listing listing;
    list(listing, values, 0, syntax_.program);
    return listing;
  }

  std::vector<Token> tokens_;
  Syntax syntax_;
};

} // namespace

std::unique_ptr<Program> makeProgram(const SourceFile &source, Phase lastPhase,
                                     Diagnostics &diagnostics) {
  return std::make_unique<XenblnProgram>(source, lastPhase, diagnostics);
}

} // namespace ltn::xenbln
