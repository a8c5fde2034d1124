#include "frontend/ltn/resolve/hints.h"

#include "runtime/platform/concat.h"

namespace ltn::listen::resolve {
namespace {

bool isFunctionOfLevel(const syntax::Term &term, int level) {
  return term.function != nullptr && term.level() == level;
}

} // namespace

std::string hintForWrongOperand(const SourceFile &source, const syntax::Term &function, Span call,
                                const syntax::Term &operand, Span extent) {
  const bool tookLeftOperand = extent.begin < operand.span.begin;
  if (!isFunctionOfLevel(operand, comparisonLevel) || function.level() >= comparisonLevel ||
      !tookLeftOperand)
    return {};
  return concat(operand.function->glyph, " binds tighter than ", function.function->glyph,
                "; use a group, as in (", source.summary({call.begin, operand.span.begin}), ')',
                source.summary({operand.span.begin, extent.end}));
}

std::string hintForSurplusValue(const syntax::Term &earlier, const syntax::Term &later) {
  if (isFunctionOfLevel(later, groupLevel) && earlier.function != nullptr &&
      earlier.level() < later.level()) {
    return concat(later.function->glyph, " binds tighter than ", earlier.function->glyph,
                  ", so it took its default instead; use a group, as in (i)",
                  later.function->glyph);
  }
  if (later.function != nullptr && !later.function->operands.empty()) {
    return concat(later.function->glyph, " wants ", ir::describe(later.function->operandKinds(0)),
                  " on its left, and took its default instead of the value there");
  }
  return "a body must reduce to one value; combine the two with a function, or drop the first with "
         "x";
}

std::string hintForUnwantedBody(const syntax::Context &context) {
  const Function &function = *context.function;
  if (function.settings.empty())
    return concat("end the stage with ; after ", function.glyph);
  return concat("settings go before the function, as in 2", function.glyph,
                "; to go on with its result, end the stage with ;");
}

std::string hintForNoContext() {
  return "to work on each element, put a context function first, such as M";
}

} // namespace ltn::listen::resolve
