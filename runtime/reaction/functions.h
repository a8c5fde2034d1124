// The run time of Esoteric Reaction. A Number is an Integer, and Code is a Text of its number.
// A function with no result gives None.
#pragma once

#include "runtime/input/plain_arguments.h"
#include "runtime/value/list.h"
#include "runtime/value/value.h"

#include <functional>

namespace ltn::rt {
namespace reaction {

inline constexpr ArgumentRules argumentRules{
    .language = "Esoteric Reaction",
    .example = "ltn --language reaction -c 'O_33 + heat -> O_33' --threads 1",
    .takesThreads = true};

Owned makeCode(size_t number);
/// Runs `program` with that as its stack.
void runOnStack(ListBuilder &stack, const std::function<void()> &program);

} // namespace reaction

namespace LTN_LIBRARY reaction {

/// The body of `main`.
int start(int argumentCount, char **arguments, void (*program)(), const char *source) noexcept;

Owned push(Owned value);
Owned pop();
Owned peek();
/// Gives `value` if it has the kind of `sample`.
Owned expect(Value value, Value sample);
/// Gives a Number that is not negative.
Owned expectCount(Value value);
bool isTruthy(Value value) noexcept;
Owned numberOfCode(Value code) noexcept;

// On values.
Owned sumOfLeaves(const List &list);
Owned differenceOfLeaves(const List &list);
Owned productOfLeaves(const List &list);
Owned quotientOfLeaves(const List &list);
/// Gives `divisor`, unless it is zero.
Owned expectDivisor(Value divisor);
Owned emptyItems();
Owned withItem(Owned list, Value item);
Owned write(Value value);
/// Halts at the end of the input.
Owned readOne();
/// The bytes as they are, which need not be UTF-8. `listOfBytes` makes them a value.
Owned readMany(Value count);
Owned listOfBytes(const Text &bytes);
[[gnu::pure]] Owned byteCount(const Text &bytes) noexcept;
Owned byteAt(const Text &bytes, Value position) noexcept;

// On the stack. All take a count, which is None for an atom without a subscript.
Owned add(Value count);
Owned subtract(Value count);
Owned negate(Value count);
Owned multiply(Value count);
Owned divide(Value count);
Owned gather(Value count);
Owned spread(Value count);
Owned append(Value count);
Owned head(Value count);
Owned tail(Value count);
Owned light(Value count);
Owned heat(Value count);

} // namespace reaction
} // namespace ltn::rt
