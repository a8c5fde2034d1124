#include "frontend/ltn/resolve/slips.h"

#include "frontend/ltn/diagnostics.h"
#include "runtime/platform/concat.h"

#include <functional>

namespace ltn::listen::resolve {
namespace {

using syntax::Term;

using TermVisitor = std::function<void(const Term &term, int depth)>;

/// Visits the terms of `run` and of its groups. `depth` counts the bodies that were entered.
void forEachTerm(const syntax::Run &run, const TermVisitor &visit, int depth = 0) {
  for (const Term &term : run) {
    visit(term, depth);
    if (term.group == nullptr)
      continue;
    forEachTerm(term.group->head, visit, depth);
    for (const syntax::Context &context : term.group->contexts)
      forEachTerm(context.body, visit, depth + 1);
  }
}

void forEachTerm(const syntax::Program &program, const TermVisitor &visit) {
  for (const syntax::Stage &stage : program.stages) {
    forEachTerm(stage.head, visit);
    for (const syntax::Context &context : stage.contexts)
      forEachTerm(context.body, visit);
  }
}

bool isOneOf(const Term &term, const auto &...meanings) {
  return term.function != nullptr && (term.function->is(meanings) || ...);
}

const Reading &readingOf(const Term &term, const Readings &readings) {
  static const Reading neverReached;
  const auto found = readings.terms.find(&term);
  return found != readings.terms.end() ? found->second : neverReached;
}

void findInBody(const syntax::Context &context, const Readings &readings, TermSet &suspects) {
  // The list of J is the one so far, so its functions give something new each time.
  if (context.function->is(ContextKind::Iterate))
    return;
  bool usesElement = false;
  bool usesIndex = false;
  std::vector<const Term *> takers;
  forEachTerm(context.body, [&](const Term &term, int depth) {
    const Reading &reading = readingOf(term, readings);
    const bool isOwn = depth == 0;
    usesElement = usesElement || (depth == 1 && isOneOf(term, Special::OuterElement)) ||
                  (isOwn && (isOneOf(term, Special::Element) ||
                             reading.defaults.contains(Fallback::Element)));
    usesIndex = usesIndex || (depth == 1 && isOneOf(term, Special::OuterIndex)) ||
                (isOwn && isOneOf(term, Special::Index));
    if (isOwn && reading.passesOverText)
      takers.push_back(&term);
  });

  // A body that never looks at its element is surely a slip. So is one, like `F(t)=r`, that asks of
  // the list only what people ask of a word.
  const bool asksAsOfAWord = std::ranges::all_of(
      takers, [](const Term *term) { return isOneOf(*term, op::length, op::reverse); });
  if (!usesIndex && (!usesElement || asksAsOfAWord))
    suspects.insert(takers.begin(), takers.end());
}

} // namespace

void warnOfComparedLogic(const syntax::Program &program, const Readings &readings,
                         Diagnostics &diagnostics) {
  forEachTerm(program, [&](const Term &term, int /*depth*/) {
    if (!isOneOf(term, op::isEqual, op::isUnequal, op::contains))
      return;
    const Reading &reading = readingOf(term, readings);
    std::vector<const Term *> operands = reading.left;
    operands.insert(operands.end(), reading.right.begin(), reading.right.end());
    const auto logic = std::ranges::find_if(
        operands, [](const Term *operand) { return isOneOf(*operand, op::both, op::either); });
    const bool comparesBools =
        reading.defaults.empty() && std::ranges::all_of(operands, [&](const Term *operand) {
          return readingOf(*operand, readings).type.is(ir::Kind::Bool);
        });
    if (logic == operands.end() || comparesBools)
      return;
    const std::string_view inner = (*logic)->function->glyph;
    const std::string_view outer = term.function->glyph;
    diagnostics.report({.kind = diagnostic::ComparedLogic,
                        .span = (*logic)->span,
                        .message = messageOf(diagnostic::ComparedLogic, {inner, outer, inner}),
                        .hint = concat("put each test in a group, as in (v=1)", inner, "(v=2)")});
  });
}

void warnOfDroppedValues(const syntax::Program &program, const Readings &readings,
                         Diagnostics &diagnostics) {
  for (const syntax::Stage &stage : program.stages) {
    const auto dropped = readings.dropped.find(&stage);
    bool usesStorage = false;
    forEachTerm(stage.head, [&](const Term &term, int /*depth*/) {
      usesStorage = usesStorage || isOneOf(term, op::push, op::pop, op::store);
    });
    if (dropped == readings.dropped.end() || usesStorage)
      continue;
    const auto computed = std::ranges::find_if(dropped->second, [](const Term *term) {
      return term->group != nullptr ||
             (term->function != nullptr && !term->function->operands.empty());
    });
    if (computed == dropped->second.end())
      continue;
    diagnostics.report(
        {.kind = diagnostic::DroppedValue,
         .span = (*computed)->span,
         .hint = stage.head[0].isUnwritten
                     ? "a program starts with an unwritten _; leave out yours, or start with ; to "
                       "do without that one"
                     : "combine the values with a function, or end the stage with ; between them"});
  }
}

TermSet findListsTakenForTexts(const syntax::Program &program, const Readings &readings) {
  TermSet suspects;
  const auto findInStage = [&](const syntax::Stage &stage) {
    for (const syntax::Context &context : stage.contexts)
      findInBody(context, readings, suspects);
  };
  std::ranges::for_each(program.stages, findInStage);
  forEachTerm(program, [&](const Term &term, int /*depth*/) {
    if (term.group != nullptr)
      findInStage(*term.group);
  });
  return suspects;
}

} // namespace ltn::listen::resolve
