#include "frontend/reaction/program.h"

#include "frontend/plain_language.h"
#include "frontend/reaction/balance.h"
#include "frontend/reaction/evaluator.h"
#include "frontend/reaction/formatter.h"
#include "frontend/reaction/translate.h"
#include "runtime/output/writer.h"
#include "runtime/reaction/functions.h"
#include "runtime/value/show.h"

namespace ltn::reaction {
namespace {

class ReactionProgram final : public PlainProgram {
public:
  ReactionProgram(const SourceFile &source, Phase lastPhase, Diagnostics &diagnostics)
      : PlainProgram(source, rt::reaction::argumentRules),
        written_(parse(source, source.programStart(), diagnostics)) {
    if (lastPhase != Phase::Lex && !diagnostics.hasErrors())
      sequences_ = resolve(written_, diagnostics);
    // Not before, as `fmt --balance` is for a program that fails this.
    if (lastPhase != Phase::Translate || diagnostics.hasErrors())
      return;
    constexpr std::string_view hint = "ltn fmt --balance writes a right side that balances";
    const Scales scales(written_);
    for (const Line &line : written_.lines) {
      const std::string imbalance = line.name ? "" : scales.imbalanceOf(line);
      if (line.right.empty())
        reject(diagnostics, line.leftSpan, "the reaction has no right side", std::string(hint));
      else if (!imbalance.empty())
        reject(diagnostics, line.leftSpan.through(line.rightSpan),
               "the reaction does not balance: " + imbalance, std::string(hint));
    }
  }

private:
  std::vector<Highlight> highlights() const override { return written_.tokens; }
  ir::Module translate() override { return reaction::translate(sequences_); }

  std::string titleOf(size_t sequence) const {
    if (sequences_[sequence].isCode)
      return concat("code ", sequence);
    return std::string(sequence == 0 ? "program" : sequences_[sequence].name);
  }

  Listing tree() const override { return treeWith({}); }

  /// `stacks` are what each action first left.
  Listing treeWith(const std::map<const Action *, std::string> &stacks) const {
    const auto times = [](int64_t count) { return count > 1 ? concat(", ", count, " times") : ""; };
    Listing listing;
    for (size_t sequence = 0; sequence < sequences_.size(); ++sequence) {
      listing.add(0, titleOf(sequence));
      for (const Run &run : sequences_[sequence].runs) {
        listing.add(1, "term" + times(run.repeats));
        for (const Action &action : run.actions) {
          const bool refers = action.op == Op::call || action.op == Op::quote;
          const std::string count =
              action.count->isNone() ? "" : concat(' ', rt::preview(action.count));
          const std::string after = stacks.contains(&action) && !stacks.at(&action).empty()
                                        ? stacks.at(&action)
                                        : "empty";
          listing.add(2,
                      concat(action.op == Op::call ? "call" : action.label,
                             refers ? ' ' + titleOf(action.sequence) : count,
                             action.takesCount ? ", counted from the stack" : times(action.repeats),
                             stacks.contains(&action) ? "  →  " + after : ""),
                      action.span);
        }
      }
    }
    return listing;
  }

  std::string respell(Spelling spelling, bool /*isForTextFile*/) const override {
    return reaction::respell(source(), written_, spelling);
  }

  std::string_view nameOf(ir::Kind kind) const override {
    constexpr std::array names = {"", "", "Number", "", "Code", "List", "", ""};
    return names[static_cast<size_t>(kind)];
  }

  void runWith(Evaluator &evaluator, const rt::PlainArguments &arguments) const {
    runEvaluator(
        source(), arguments, [&](const rt::PlainArguments &) { evaluator.runProgram(0); },
        [&] { return evaluator.place(); });
  }

  void run(const rt::PlainArguments &arguments) const override {
    Evaluator evaluator(sequences_);
    runWith(evaluator, arguments);
  }

  Listing trace(const rt::PlainArguments &arguments) const override {
    std::map<const Action *, std::string> stacks;
    Evaluator evaluator(sequences_);
    evaluator.observer = [&](const Action &action) {
      if (!stacks.contains(&action))
        stacks[&action] = evaluator.showStack();
    };
    runWith(evaluator, arguments);
    rt::writeOutput(evaluator.takeHasPrinted() ? "\n" : "");
    return treeWith(stacks);
  }

  Written written_;
  std::vector<Sequence> sequences_;
};

} // namespace

std::unique_ptr<Program> makeProgram(const SourceFile &source, Phase lastPhase,
                                     Diagnostics &diagnostics) {
  return std::make_unique<ReactionProgram>(source, lastPhase, diagnostics);
}

} // namespace ltn::reaction
