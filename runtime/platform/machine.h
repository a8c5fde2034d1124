// What the machine, or the container on it, gives this process.
#pragma once

#include <cstdint>

namespace ltn::rt {

/// The least of physical memory, the control group's limit and the process's own limits.
int64_t usableMemory();

/// Those that the process may run on, but no more than its control group's quota keeps busy.
int usableProcessors();

enum class VectorWidth : uint8_t { Baseline, Avx2, Avx512 };

/// The widest vectors that this processor has, unless `$LTN_VECTOR_BITS` caps them.
VectorWidth widestVectors();

/// Runs `kernel` compiled for `width`. The kernel, and all it calls, must be `always_inline`, so
/// that each of the copies below is compiled whole for its own instruction set.
template <typename Kernel> auto withVectors(VectorWidth width, Kernel kernel) {
#ifdef __x86_64__
  if (width == VectorWidth::Avx512) {
    return [&]() __attribute__((target("arch=x86-64-v4"), min_vector_width(512))) {
      return kernel();
    }();
  }
  if (width == VectorWidth::Avx2)
    return [&]() __attribute__((target("arch=x86-64-v3"))) { return kernel(); }();
#endif
  return kernel();
}

} // namespace ltn::rt
