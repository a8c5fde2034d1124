#include "frontend/resolve/hints.h"

#include "runtime/support/concat.h"

namespace ltn::resolve {
namespace {

constexpr int comparisonLevel = 3;

bool isFunctionOfLevel(const syntax::Term &term, int level) {
  return term.function != nullptr && term.level() == level;
}

} // namespace

std::string hintForWrongOperand(const syntax::Term &function, const syntax::Term &operand) {
  if (!isFunctionOfLevel(operand, comparisonLevel) || function.level() >= comparisonLevel)
    return {};
  const std::string_view outer = function.function->glyph;
  const std::string_view inner = operand.function->glyph;
  return concat(inner, " binds tighter than ", outer, "; use a group, as in (v", outer, "1)", inner,
                '3');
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

} // namespace ltn::resolve
