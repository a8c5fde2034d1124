// The slow paths of numbers_inline.cpp, which are kept out of compiled code.
#pragma once

#include "runtime/value/value.h"

namespace ltn::rt::xenbln {

using OfInts = Owned (*)(Value, Value);
using OfDoubles = double (*)(double, double);

/// Takes both as numbers. Two Ints give an exact result, and anything else a Float or ñ.
Owned mixedInGeneral(Value left, Value right, OfInts ofInts, OfDoubles ofDoubles);
Owned moduloOfAny(Value left, Value right);
Owned splitAt(const Text &text, Value separator);

} // namespace ltn::rt::xenbln
