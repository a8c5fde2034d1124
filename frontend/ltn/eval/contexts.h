// The context functions, each as its definition reads: all of the body's values first, then the
// function of those.
#pragma once

#include "frontend/ltn/function_table.h"

#include <functional>

namespace ltn::listen::eval {

/// Evaluates the body for one element of `list`. The accumulator is None where there is none.
using Body = std::function<rt::Owned(const rt::List &list, int64_t index, rt::Value accumulator)>;

/// `settings` has a value for each that the function has; None for one left out with no default.
rt::Owned applyContextFunction(ContextKind kind, const rt::List &list, rt::Values settings,
                               const Body &body, rt::NumberModel numbers);

} // namespace ltn::listen::eval
