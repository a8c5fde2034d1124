// Advice on the common slips behind errors of reduction. Each is empty where it has none to give.
#pragma once

#include "frontend/syntax/tree.h"

namespace ltn::resolve {

/// `operand` gave a value of the wrong type on the right of `function`.
std::string hintForWrongOperand(const syntax::Term &function, const syntax::Term &operand);

/// A body left a value from each of two terms.
std::string hintForSurplusValue(const syntax::Term &earlier, const syntax::Term &later);

std::string hintForUnwantedBody(const syntax::Context &context);
std::string hintForNoContext();

} // namespace ltn::resolve
