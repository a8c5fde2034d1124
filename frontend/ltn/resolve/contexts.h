// Each context function as a pipeline: `F>2` becomes a source over its list, a filter step with
// `>2` as the body, and a sink that collects.
#pragma once

#include "frontend/ltn/resolve/resolver.h"

namespace ltn::listen::resolve {

/// Emits a context function as pipelines. `settings` are the values of its head after the list,
/// which may be None where the head had no more.
Result resolveContext(Resolver &resolver, const syntax::Context &context, ValueId list,
                      std::span<const ValueId> settings, const Scope *outer);

} // namespace ltn::listen::resolve
