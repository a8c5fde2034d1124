#include "runtime/platform/stack.h"

#include "runtime/platform/error.h"

#include <bit>

namespace ltn::rt {

constinit thread_local uintptr_t stackFloor = 0;

void noteStackSize(size_t bytes) {
  // Arguments and the environment may have taken a quarter, and the runtime needs some below.
  stackFloor = std::bit_cast<uintptr_t>(__builtin_frame_address(0)) - (bytes / 8 * 5);
}

void failOnDeepRecursion() { fail("calls nest too deeply for the stack"); }

} // namespace ltn::rt
