// The frame around a program that reads its own input and prints as it goes, in an executable and
// in an evaluator alike.
#pragma once

#include "runtime/input/plain_arguments.h"

#include <functional>

namespace ltn::rt {

/// Thrown to end a program early, but normally.
struct Halt {};

using PlainProgram = std::function<void(const PlainArguments &)>;

struct Ending {
  int status;
  /// Whether an exception passed through the program, which then has not freed its values.
  bool wasCutShort;
};

/// Runs `program` on a deep stack, writes out what it printed, and reports its error if it has one.
Ending runPlainProgram(const PlainArguments &arguments, const PlainProgram &program);

/// The body of `main`.
int runPlainMain(int argumentCount, char **arguments, const ArgumentRules &rules,
                 const char *source, const PlainProgram &program) noexcept;

} // namespace ltn::rt
