// The frame around every `main`. A process cannot rely on the state that its parent leaves it in,
// so this puts right what would lead to a crash or to lost output, and turns errors into exit
// statuses.
#pragma once

#include <functional>

namespace ltn::rt {

/// Runs the body of `main`, which must not throw, and gives its status.
int runProcess(const std::function<int()> &body);

/// Runs `body` on a stack that is a share of all memory, for a language in which programs recurse.
int runOnDeepStack(const std::function<int()> &body);

/// Runs `work`, reports any error that it throws, and returns the exit status for that.
int exitStatusOf(const std::function<void()> &work);

} // namespace ltn::rt
