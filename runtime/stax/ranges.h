// Programs make enormous ranges and use only a part, so a long one is lazy: it is a Record of its
// first element and its length. It may lie on a stack or in a register, but is built before it goes
// into an array, or to a function that does not take a `Seq`.
#pragma once

#include "runtime/stax/values.h"

namespace ltn::rt::stax {

/// `length` ints from `first` on.
Owned makeRange(Int first, Int length);
Owned buildRange(Int first, Int length);

/// Stands for the lines of the input, and only ever goes to the loop that a directive starts.
Owned makeLazyLines(int64_t count);
bool isLazyLines(Value value);

/// Of a lazy range.
Int firstOfRange(Value range);
Int lengthOf(Seq sequence);
/// For a position that it has.
Owned elementOf(Seq sequence, Int position);
/// The elements from `begin` to before `end`, as far as there are any.
Owned partOf(Seq sequence, Int begin, Int end);

/// The value itself, unless it is lazy.
inline Owned built(Owned value) {
  return isLazy(value) ? buildRange(firstOfRange(value), lengthOf(value)) : std::move(value);
}

} // namespace ltn::rt::stax
