// Stax to IR. Types come from the input, which is not known until the program runs. So a program
// that has loops gets a version for each usual shape of input that suits it, and one for any.
#pragma once

#include "frontend/ir/ir.h"
#include "frontend/stax/translate/choices.h"
#include "runtime/stax/syntax/syntax.h"

namespace ltn::stax {

/// `syntax` gains the constant strings that the program runs as code. `choices` are those of the
/// first version.
ir::Module translate(rt::stax::Syntax &syntax, Choices &choices);

/// Where a piece of the program's own text lies in it; nowhere for any other.
std::optional<Span> spanOf(const rt::stax::Syntax &syntax, std::string_view piece);
/// The same for any program's text.
std::optional<Span> spanIn(std::string_view program, std::string_view piece);

} // namespace ltn::stax
