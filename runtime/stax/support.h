// What compiled Stax calls besides the overloads: the machine, and the parts of loops that do not
// run a block. frontend/stax/support.def has a primitive for each. One with no result gives None.
#pragma once

#include "runtime/stax/operands.h"

namespace ltn::rt {
namespace LTN_LIBRARY stax {

/// The body of `main`.
int start(int argumentCount, char **arguments, void (*program)(), const char *source) noexcept;

// The machine. Popping or peeking halts if there is nothing.

Owned pop();
Owned peek();
Owned push(Owned value);
Owned popInput();
Owned peekInput();
Owned pushInput(Owned value);
/// For `N`: pops the input stack, and gives that if it is an int, else 0.
Owned popRepetitions();
bool stacksAreEmpty() noexcept;
bool inputIsEmpty() noexcept;
bool topIsBlock() noexcept;
/// `top` is what lies on the stacks as the machine has them, or None.
Owned halt(Value top);
// Taking a register leaves it empty.
Owned takeX() noexcept;
Owned takeY() noexcept;
Owned putX(Value value) noexcept;
Owned putY(Value value) noexcept;
Owned wholeInput();

// What the stacks hold at the start: so many ints from 1 to `largestUsualInput`, one array of
// ints, or the lines of the input, which may all be numerals.
bool holdsOneCount() noexcept;
bool holdsTwoCounts() noexcept;
bool holdsInts() noexcept;
bool holdsLines() noexcept;
bool holdsNumerals() noexcept;

// Loops.
bool isTruthy(Held value) noexcept;
Owned lazyRange(Int first, Int length);
Owned builtRange(Int first, Int length);
Owned builtValue(Held value);
/// Gives `count`, which must not be negative.
Owned checkedCount(Int count);
/// What a loop goes over: an array itself, 1 to an int, or all positive ints for ∞.
Owned sequenceOf(Held value);
/// Its length, but at most `mostTurns`.
Owned turnsOver(Seq sequence) noexcept;
Owned elementOfTurn(Seq sequence, Int position);
/// The decimal string of an int; an array is itself.
Owned charactersOf(Count value);
Owned requireElement(Seq sequence);
Owned requireCount(Held value);

// For strings that stay Texts; see frontend/stax/translate/texts.cpp.
Owned lineOfTurn(Int turn);
Owned allLines();
Owned intOfNumeral(const Text &numeral) noexcept;
Owned stringOfText(const Text &text);
Owned stringsOfTexts(const List &texts);
// These two are `numberString` and `joinSpaces`, where those cannot fail.
Owned stringOfInt(Int number);
Owned spacedStrings(Arr strings);
Owned printText(const Text &text, Int endsLine);

// Parts of overloads that are fused into loops.
/// Where each run starts, and then the length of `list`.
Owned runBounds(Arr list);
Owned maximumOfInts(Arr list);
Owned minimumOfInts(Arr list);
/// For what such a loop found, which is None if it had no element.
Owned orMinusInfinity(Value best) noexcept;
Owned orInfinity(Value best) noexcept;

// The ends of loops. `keyed` has each element that was not cancelled, and then the block's result.
Owned sortByKeys(Arr list, Arr keys);
/// `direction` is 1 for the greatest keys, and -1 for the least.
Owned extremesByKeys(Arr keyed, Int direction);
Owned groupByKeys(Arr keyed);
/// Starts a group at each true key.
Owned cutByKeys(Arr keyed);

// For `&`. A place is a position, or a path of them.
/// Those that the operand under the value stands for. For an int, pops any more ints.
Owned placesFor(Count last);
Owned arrayToChange(Held value);
Owned elementAtPlace(Arr list, Value place);
Owned indexOfPlace(Arr list, Value place);
Owned assignAt(Kept list, Value place, Any value);

// For `R`, and for string literals.
/// The pieces between matches, with the matches between them.
Owned cutAtMatches(Str text, Str pattern);
Owned replacementText(Any value);
Owned templateText(Any value);
Owned flatText(Str text);
/// Prints a string in which 0 is not a space.
Owned printLiteral(Arr codes);
Owned uncramArray(Arr digits);
Owned uncramInteger(Arr digits);

// Blocks.
Owned blockNumber(Value block) noexcept;
bool isEmptyBlock(Value block) noexcept;

// Quick cases of overloads, which are inlined.
Owned moduloOfInts(Int left, Int right);

Owned assignAtPosition(Kept list, Int position, Any value);

double productOfFloats(double left, double right) noexcept;
double quotientOfFloats(double left, double right) noexcept;

// Only for a program that may run a string as code. `literals` is `Syntax::decodedLiterals`.
Owned startInterpreter(const Text &source, const Text &literals);
Owned setLoopVariables(Value current, Value second, Value index, Int outer);
/// Runs a string or a block, and says whether it cancelled.
bool interpret(Held code, Int callDepth, Int catcher);

} // namespace stax

namespace stax {
inline constexpr int64_t largestUsualInput = INT32_MAX;
/// More than any loop lives to see.
inline constexpr int64_t mostTurns = int64_t{1} << 46;
} // namespace stax

} // namespace ltn::rt
