// What compiled XENBLN may call: a function for each command of the table, and a few more for the
// forms. The evaluator calls the same ones.
#pragma once

#include "runtime/value/value.h"

namespace ltn::rt {
namespace LTN_LIBRARY xenbln {

#define XENBLN_OPERANDS_0
#define XENBLN_OPERANDS_1 Value
#define XENBLN_OPERANDS_2 Value, Value
#define XENBLN_OPERANDS_3 Value, Value, Value
#define XENBLN_COMMAND(Function, Glyph, Name, Count, Result, ...)                                  \
  std::conditional_t<std::string_view(#Result) == "Bool", bool, Owned> Function(                   \
      XENBLN_OPERANDS_##Count);
#include "runtime/xenbln/commands.def"

/// The body of `main`.
int start(int argumentCount, char **arguments, void (*program)(), const char *source) noexcept;

// The conversions num, int and list.
Owned asNumber(Value value);
Owned asInt(Value value);
Owned asList(Value value);
/// For a number, which compiled code converts without boxing it.
double asFloat(double number) noexcept;

/// Prints a statement's value, unless that is û.
Owned echo(Value value);
Owned unlessUndefined(Value value, Value fallback) noexcept;
Owned withItem(Owned list, Value item);
Owned quine(Value value, Value source);
/// How many Ints lie from 0 to `last`. Fails if a List cannot have so many.
Owned lengthOfRange(Value last);

// For loops.
Owned passesOver(Value subject) noexcept;
/// Of a String, its List of them; of anything else, û.
Owned charactersIfString(Value subject);
Owned itemOfPass(Value characters, Value pass) noexcept;

// The variables that functions can see.
Owned load(Value number) noexcept;
Owned store(Value number, Value value);
/// What a variable counts as when it is stepped.
Owned unlessFunction(Value value) noexcept;
bool isSame(Value left, Value right) noexcept;

} // namespace xenbln
} // namespace ltn::rt
