// Slips that leave a program valid, and show only once it is known which operands each function
// takes. Those that the tree alone shows are in syntax/lint.h.
#pragma once

#include "frontend/ltn/resolve/readings.h"
#include "frontend/source/diagnostics.h"

namespace ltn::listen::resolve {

/// `F%3=0|%5=0` reads as `F%3=(0|%5)=0`, unlike in most languages.
void warnOfComparedLogic(const syntax::Program &program, const Readings &readings,
                         Diagnostics &diagnostics);

/// `_⋈~"k";…` links, and then goes on with the `_` that stands unwritten before it.
void warnOfDroppedValues(const syntax::Program &program, const Readings &readings,
                         Diagnostics &diagnostics);

/// Finds the likes of the `l` in `Ml`, which on words gives the length of the list and not of each
/// word. The `№` of `M№v`, which also takes the context's list, is not among them.
TermSet findListsTakenForTexts(const syntax::Program &program, const Readings &readings);

} // namespace ltn::listen::resolve
