// Advice on the common slips behind errors of reduction. Each is empty where it has none to give.
#pragma once

#include "frontend/ltn/syntax/tree.h"

namespace ltn::listen::resolve {

/// `operand` gave a value of the wrong type on the right of `function`. `call` is the source of
/// that function and its left operand, and `extent` that of the value.
std::string hintForWrongOperand(const SourceFile &source, const syntax::Term &function, Span call,
                                const syntax::Term &operand, Span extent);

/// A body left a value from each of two terms.
std::string hintForSurplusValue(const syntax::Term &earlier, const syntax::Term &later);

std::string hintForUnwantedBody(const syntax::Context &context);
std::string hintForNoContext();

} // namespace ltn::listen::resolve
