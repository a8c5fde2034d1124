// Looks names up, settles what each `Fl` quotes, and drops what is inert.
#include "frontend/reaction/syntax.h"
#include "runtime/number/rational.h"

namespace ltn::reaction {
namespace {

int64_t asRepeats(const rt::BigInteger &count) {
  return count > mostRepeats ? mostRepeats : count.get_si();
}

class QuoteResolver {
public:
  QuoteResolver(Diagnostics &diagnostics, std::vector<Sequence> earlier)
      : diagnostics_(diagnostics), sequences_(std::move(earlier)) {
    for (size_t sequence = 0; sequence < sequences_.size(); ++sequence)
      names_.emplace(sequences_[sequence].name, sequence);
  }

  std::vector<Sequence> run(const Written &written) && {
    const size_t program = sequences_.size();
    sequences_.emplace_back();
    for (const Line &line : written.lines) {
      const size_t sequence = line.name ? sequences_.size() : program;
      if (line.name && !names_.emplace(line.name->symbol, sequence).second)
        reject(diagnostics_, line.name->span, concat(line.name->symbol, " is already defined"));
      if (line.name)
        sequences_.push_back({.name = line.name->symbol});
      waiting_.emplace_back(sequence, line.left);
    }
    for (const Line &line : written.lines) {
      requireDefined(line.left);
      requireDefined(line.right);
    }
    // Quotes may nest as deep as a line is long, so they wait their turn here.
    for (size_t next = 0; next < waiting_.size() && !diagnostics_.hasErrors(); ++next)
      fill(waiting_[next].first, waiting_[next].second);
    return std::move(sequences_);
  }

private:
  void requireDefined(const std::vector<Term> &side) {
    for (const Term &term : side) {
      for (const Atom &atom : term.atoms) {
        if (atom.isName() && !names_.contains(atom.symbol))
          reject(diagnostics_, atom.span, concat(atom.symbol, " is not defined"));
      }
    }
  }

  void fill(size_t sequence, std::span<const Term> terms) {
    while (!terms.empty() && !diagnostics_.hasErrors()) {
      const Term &term = std::exchange(terms, terms.subspan(1)).front();
      // Each repeat of a term that quotes takes other terms, so it is spelled out.
      const bool quotes = std::ranges::count(term.atoms, "Fl", &Atom::symbol) > 0;
      const int64_t repeats = asRepeats(term.coefficient);
      for (int64_t left = quotes ? repeats : 1; left > 0 && !diagnostics_.hasErrors(); --left) {
        Run made{.repeats = quotes ? 1 : repeats, .actions = {}};
        for (const Atom &atom : term.atoms)
          addAction(made, atom, terms);
        if (!made.actions.empty())
          sequences_[sequence].runs.push_back(std::move(made));
      }
    }
  }

  void addAction(Run &run, const Atom &atom, std::span<const Term> &later) {
    const Element *element = elementFor(atom.symbol);
    const int64_t count = asRepeats(atom.subscript.value_or(1));
    if (atom.isName()) {
      run.actions.push_back({.op = Op::call,
                             .span = atom.span,
                             .label = {},
                             .repeats = count,
                             .sequence = names_.at(atom.symbol)});
    } else if (element == nullptr) {
      return;
    } else if (element->subscript == Subscript::Repeats) {
      run.actions.push_back(
          {.op = element->op, .span = atom.span, .label = element->label, .repeats = count});
    } else if (element->op != Op::quote) {
      run.actions.push_back({element->op, atom.span, element->label,
                             atom.subscript ? rt::toExact(*atom.subscript) : rt::Owned(),
                             atom.takesCount});
    } else if (count > std::ssize(later)) {
      reject(diagnostics_, atom.span,
             concat("there are too few terms to quote: ", later.size(), " are left"));
    } else {
      run.actions.push_back({.op = Op::quote,
                             .span = atom.span,
                             .label = element->label,
                             .sequence = sequences_.size()});
      waiting_.emplace_back(sequences_.size(),
                            std::exchange(later, later.subspan(count)).first(count));
      sequences_.push_back({.isCode = true});
    }
  }

  Diagnostics &diagnostics_;
  std::vector<Sequence> sequences_;
  std::map<std::string_view, size_t> names_;
  std::vector<std::pair<size_t, std::span<const Term>>> waiting_;
};

} // namespace

std::vector<Sequence> resolve(const Written &written, Diagnostics &diagnostics,
                              std::vector<Sequence> earlier) {
  return QuoteResolver(diagnostics, std::move(earlier)).run(written);
}

} // namespace ltn::reaction
