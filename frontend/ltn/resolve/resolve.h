// Syntax tree to typed IR. Which operands a function takes depends on types, so this runs the
// language's reduction rule over types instead of values, once for each kind of input worth telling
// apart. `M*2` becomes a product of the element for Numbers, of the index for Texts, and a type
// switch between the two for anything else.
#pragma once

#include "frontend/ir/ir.h"
#include "frontend/ltn/resolve/readings.h"
#include "frontend/source/diagnostics.h"

namespace ltn::listen::resolve {

struct Resolved {
  ir::Module module;
  /// The functions that give a caution if they pass over an element that is a Text.
  TermSet suspects;
};

/// Reports an error, and gives nothing, if some run of the program fails whatever the input.
/// With `storageIsInUse`, the storage may already hold anything.
std::optional<Resolved> resolve(const syntax::Program &program, const SourceFile &source,
                                Diagnostics &diagnostics, bool storageIsInUse = false);

/// How the program reads when all its inputs hold `contents`; nothing if it then always fails.
std::optional<Readings> read(const syntax::Program &program, const SourceFile &source,
                             ir::Contents contents);

} // namespace ltn::listen::resolve
