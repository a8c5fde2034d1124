#pragma once

#include "frontend/ltn/resolve/resolver.h"

namespace ltn::listen::resolve {

/// Emits the code of a run, and gives the values that it leaves, or nothing if it always fails.
std::optional<std::vector<Leftover>> reduce(Resolver &resolver, const syntax::Run &run,
                                            const Scope *scope);

} // namespace ltn::listen::resolve
