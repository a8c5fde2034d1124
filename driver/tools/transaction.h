// A line of the REPL that fails, or is stopped with Ctrl-C, must change nothing.
//
// So each runs in a copy of the process. If it succeeds, the copy carries on and the original
// leaves; if not, even deep inside a sort, the original is still as it was. The first process only
// waits for the last, so that the shell sees one command.
#pragma once

#include <functional>

namespace ltn::driver {

/// Returns in a new process. The calling one ends as the last of its descendants does.
void beginTransactions();

/// Runs `work` and reports any error. It returns in the copy if `work` did, and else in this
/// process.
void transact(const std::function<void()> &work);

/// Between transactions, Ctrl-C makes any wait for input fail, until `forgetInterrupt`.
bool wasInterrupted();
void forgetInterrupt();

} // namespace ltn::driver
