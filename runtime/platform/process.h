// A process cannot rely on the state that its parent leaves it in. This puts right what would
// otherwise lead to a crash or to lost output.
#pragma once

#include <functional>

namespace ltn::rt {

/// Runs the body of `main`, which must not throw, and gives its status.
int runProcess(const std::function<int()> &body);

} // namespace ltn::rt
