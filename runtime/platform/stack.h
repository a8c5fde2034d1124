// A program's own functions can recurse without end. Each checks on entry that its thread's stack
// has room, so that this ends in an error and not in a crash.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>

namespace ltn::rt {

/// No function of a program may start below this address. Stacks grow downward.
extern constinit thread_local uintptr_t stackFloor;

/// Called near the top of a thread's stack, which is that large.
void noteStackSize(size_t bytes);

[[noreturn]] void failOnDeepRecursion();

[[gnu::always_inline]] inline bool stackIsFull() {
  return std::bit_cast<uintptr_t>(__builtin_frame_address(0)) < stackFloor;
}

inline void requireStackRoom() {
  if (stackIsFull())
    failOnDeepRecursion();
}

} // namespace ltn::rt
