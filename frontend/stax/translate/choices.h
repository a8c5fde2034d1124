// An instruction has a name for each overload. Translating a program shows which ones its types
// leave open, so that tools need not list the rest.
#pragma once

#include "runtime/stax/syntax/syntax.h"

#include <map>
#include <set>

namespace ltn::stax {

/// Nothing for a token that is never reached.
using Choices = std::map<const rt::stax::Token *, std::set<const rt::stax::Overload *>>;

} // namespace ltn::stax
