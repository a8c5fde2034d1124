// A pool of threads that starts when it is first given work.
#pragma once

#include <cstddef>
#include <functional>

namespace ltn::rt {

/// True while several threads run, so that reference counts must change atomically.
extern bool threadsAreRunning;

void setThreadCount(int count);

/// How many threads `runOnAllThreads` would use from here: one, inside another such call.
int availableThreads();

/// Runs `work` on each available thread, the caller's included, and waits for all of them.
/// If any throws, the first exception is rethrown.
void runOnAllThreads(const std::function<void()> &work);

/// Calls `work(0)` to `work(count - 1)`, in any order; on threads only if `worthThreads`.
void forEachIndex(size_t count, bool worthThreads, const std::function<void(size_t)> &work);

/// Leaves `chore` to a helper if one is to spare, and otherwise drops it. Nothing waits for it, so
/// it must not throw, and must touch no value.
void runIfIdle(std::function<void()> chore);

} // namespace ltn::rt
