#include "frontend/ltn/tools/explanation.h"

#include "frontend/ltn/resolve/resolve.h"
#include "runtime/platform/concat.h"
#include "runtime/value/show.h"

#include <set>

namespace ltn::listen {
namespace {

using syntax::Term;

/// A long chain like 1+1+1… is as deep as it is long; past this, lines are indented no further.
constexpr size_t deepestIndent = 60;

std::string_view meaningOf(resolve::Fallback fallback) {
  using enum resolve::Fallback;
  switch (fallback) {
  case Zero: return "0";
  case ContextList: return "the context's list";
  case Element: return "the element";
  case Index: return "the index";
  case EmptyRecord: return "the empty Record";
  case Top: return "the top of the list stack";
  }
  __builtin_unreachable();
}

bool isValue(ir::Type type) { return !type.isImpossible() && !type.is(ir::Kind::None); }

class Explainer {
public:
  Explainer(const SourceFile &source, resolve::Readings readings, Listing &listing)
      : source_(source), readings_(std::move(readings)), listing_(listing) {}

  void explainStage(size_t number, const syntax::Stage &stage) {
    line(0, concat("stage ", number, "  ", source_.summary(stage.span)), readings_.stages[&stage],
         {});
    explainParts(1, stage);
  }

private:
  void line(size_t depth, const std::string &text, ir::Type type, Span span) {
    listing_.add(std::min(depth, deepestIndent),
                 isValue(type) ? concat(text, " : ", type.nameForUsers()) : text, span);
  }

  void explainParts(size_t depth, const syntax::Stage &stage) {
    const size_t headValues = explainRun(depth, stage.head);
    for (const syntax::Context &context : stage.contexts) {
      const Function &function = *context.function;
      line(depth, concat(function.glyph, ' ', function.name), readings_.contexts[&context],
           context.span);
      const size_t given = &context == stage.contexts.data() ? headValues - 1 : 0;
      for (size_t index = given; index < function.settings.size(); ++index) {
        if (const Setting &setting = function.settings[index]; setting.fallback)
          line(depth + 1, concat("default ", setting.name, ": ", rt::preview(*setting.fallback)),
               {}, context.span);
      }
      explainRun(depth + 1, context.body);
    }
  }

  /// Returns how many values the run leaves.
  size_t explainRun(size_t depth, const syntax::Run &run) {
    std::set<const Term *> operands;
    for (const Term &term : run) {
      const resolve::Reading &reading = readings_.terms[&term];
      operands.insert(reading.left.begin(), reading.left.end());
      operands.insert(reading.right.begin(), reading.right.end());
    }
    size_t values = 0;
    for (const Term &term : run) {
      if (operands.contains(&term) || (term.function != nullptr && term.function->is(Special::Nop)))
        continue;
      ++values;
      explainTree(depth, term);
    }
    return values;
  }

  void explainTree(size_t rootDepth, const Term &root) {
    std::vector<std::pair<size_t, const Term *>> pending = {{rootDepth, &root}};
    while (!pending.empty()) {
      const auto [depth, term] = pending.back();
      pending.pop_back();
      // Where types decide, a term can be an operand in more than one way.
      if (!shown_.insert(term).second)
        continue;
      const resolve::Reading &reading = readings_.terms[term];
      explainTerm(depth, *term, reading);
      for (const std::vector<const Term *> *side : {&reading.right, &reading.left}) {
        for (auto operand = side->rbegin(); operand != side->rend(); ++operand)
          pending.emplace_back(depth + 1, *operand);
      }
    }
  }

  void explainTerm(size_t depth, const Term &term, const resolve::Reading &reading) {
    if (term.isLiteral()) {
      line(depth, rt::preview(term.literal), reading.type, term.span);
    } else if (term.group != nullptr) {
      line(depth, concat("group ", source_.summary(term.span)), reading.type, term.span);
      explainParts(depth + 1, *term.group);
    } else {
      line(depth,
           concat(term.function->hasKey() ? source_.summary(term.span)
                                          : std::string(term.function->glyph),
                  ' ', term.function->name, term.isUnwritten ? " (unwritten)" : ""),
           reading.type, term.isUnwritten ? Span() : term.span);
    }
    if (reading.defaults.empty())
      return;
    std::string meanings;
    for (const resolve::Fallback fallback : reading.defaults)
      meanings += concat(meanings.empty() ? "" : " or ", meaningOf(fallback));
    line(depth + 1,
         concat("default ", symbolOf(term.function->fallback), ": ", meanings,
                reading.left.empty() ? "" : ", unless the next line has the wanted type"),
         {}, term.span);
  }

  const SourceFile &source_;
  resolve::Readings readings_;
  Listing &listing_;
  std::set<const Term *> shown_;
};

/// For the contents of the trial, or else the simplest that the program works on.
std::optional<std::pair<ir::Contents, resolve::Readings>> readingsOf(
    const syntax::Program &program, const SourceFile &source, const std::optional<Trial> &trial) {
  using enum ir::Contents;
  const std::vector usual =
      program.table ? std::vector{Records, Anything} : std::vector{Numbers, Texts, Anything};
  for (const ir::Contents contents : trial ? std::vector{trial->contents, Anything} : usual) {
    if (std::optional<resolve::Readings> readings = resolve::read(program, source, contents))
      return std::pair(contents, std::move(*readings));
  }
  return std::nullopt;
}

} // namespace

Listing explainProgram(const syntax::Program &program, const SourceFile &source,
                       const std::optional<Trial> &trial) {
  Listing listing;
  auto read = readingsOf(program, source, trial);
  if (!read)
    return listing;
  listing.add(0, concat("for inputs of ", ir::nameOf(read->first)));
  Explainer explainer(source, std::move(read->second), listing);
  for (size_t index = 0; index < program.stages.size(); ++index) {
    explainer.explainStage(index + 1, program.stages[index]);
    if (trial)
      listing.add(1, "= " + trial->results[index]);
  }
  return listing;
}

std::map<uint32_t, std::string> typesIn(const syntax::Program &program, const SourceFile &source) {
  std::map<uint32_t, std::string> types;
  const auto read = readingsOf(program, source, std::nullopt);
  if (!read)
    return types;
  const auto note = [&](Span span, ir::Type type) {
    if (isValue(type))
      types[span.begin] = concat(type.nameForUsers(), ", for inputs of ", ir::nameOf(read->first));
  };
  for (const auto &[term, reading] : read->second.terms)
    note(term->span, term->isUnwritten ? ir::Type() : reading.type);
  for (const auto &[context, type] : read->second.contexts)
    note(context->span, type);
  return types;
}

} // namespace ltn::listen
