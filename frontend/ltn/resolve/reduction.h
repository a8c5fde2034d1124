// Which operands a function takes depends on their types, so the resolver reduces a run of terms
// over types, as the evaluator does over values.
#pragma once

#include "frontend/ltn/resolve/resolver.h"

namespace ltn::listen::resolve {

/// A body must leave one value, while a head may leave more.
enum class RunRole : uint8_t { Head, Body };

/// Emits the code of a run, and gives the values that it leaves, or nothing if it always fails.
std::optional<std::vector<Leftover>> reduce(Resolver &resolver, const syntax::Run &run,
                                            const Scope *scope, RunRole role);

} // namespace ltn::listen::resolve
