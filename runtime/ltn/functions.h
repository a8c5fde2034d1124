// What the compiled code of L=tn calls besides runtime/core/functions.h, by the same conventions.
#pragma once

#include "runtime/core/functions.h"

namespace ltn::rt {
namespace LTN_LIBRARY listen {

// start.cpp
/// The body of `main`. `source` is the program's text, for `--help`.
int start(int argumentCount, char **arguments, void (*program)(), const char *source) noexcept;

// generators.cpp
Owned grow(const List &list, double count, double step);
inline constexpr size_t alphabetCount = 8;
Owned alphabet(double which, double count);
double alphabetLength(double which, double count);
Owned letter(double validAlphabet, double index);

// conversions.cpp
double toWhole(Value value);
double toNumber(const Text &text);
Owned newline() noexcept;
Owned tab() noexcept;
Owned quote() noexcept;
/// Cautions that a function of Lists took the context's list, and not the characters of `element`.
bool cautionOfText(const Text &element);

// storage.cpp
Owned push(Value value);
Owned peek() noexcept;
Owned pop() noexcept;
Owned store(Value value, Value key);
Owned load(Value key) noexcept;

// oeis/sequences.cpp
Owned oeis(double sequence, double count);
/// `oeis` for a sequence whose terms came with the executable; the first `exact` are not rounded.
Owned oeisFrom(const List &terms, double exact, double sequence, double count);

// list_stack.cpp. Each push returns the new depth, and each use takes it, which orders
// them.
[[gnu::const]] double inputCount() noexcept;
double requireInput(double index);
double pushList(double depth, const List &list);
double pushInput(double depth, double validIndex);
Owned listAt(double depth, double placesUnderTop);

} // namespace listen

/// Those that differ when Numbers are exact, in exact.cpp.
namespace LTN_LIBRARY listen_exact {

int start(int argumentCount, char **arguments, void (*program)(), const char *source) noexcept;
Owned grow(const List &list, double count, Value step);
Owned toWhole(Value value);
Owned toNumber(const Text &text);

} // namespace listen_exact
} // namespace ltn::rt
