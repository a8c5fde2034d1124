// `ltn fmt` for Stax. White space mostly means nothing there, but it does between some tokens, at
// the very start, and after a literal that is not closed. So every result is parsed again, and
// refused unless it reads as the original does.
#pragma once

#include "frontend/language.h"
#include "frontend/stax/translate/choices.h"
#include "runtime/stax/syntax/syntax.h"

namespace ltn::stax {

inline constexpr std::string_view unpackableMessage =
    "only printable ASCII that does not end in a space can be packed";

/// A layout names each instruction by its `choices`.
std::string respell(const rt::stax::Syntax &syntax, Spelling spelling, const Choices &choices);
/// The bytes of the program as it is or, if it has comments or line breaks, without them. Nothing
/// if that is not printable ASCII either.
std::optional<std::string> packedBytes(const rt::stax::Syntax &syntax);

} // namespace ltn::stax
