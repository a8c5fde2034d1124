#include "runtime/platform/machine.h"

#include "runtime/platform/control_groups.h"
#include "runtime/platform/report.h"

#include <algorithm>
#include <cstdlib>
#include <sched.h>
#include <sys/resource.h>
#include <sys/sysinfo.h>

namespace ltn::rt {

int64_t usableMemory() {
  auto bytes = static_cast<uint64_t>(controlGroupMemory());
  if (struct sysinfo system{}; sysinfo(&system) == 0)
    bytes = std::min(bytes, uint64_t{system.totalram} * system.mem_unit);
  for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
    if (rlimit limit{}; getrlimit(resource, &limit) == 0)
      bytes = std::min<uint64_t>(bytes, limit.rlim_cur);
  }
  return static_cast<int64_t>(bytes);
}

int usableProcessors() {
  cpu_set_t allowed;
  const int count = sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? CPU_COUNT(&allowed) : 1;
  return static_cast<int>(std::min<int64_t>(count, controlGroupProcessors()));
}

static VectorWidth widestSupported() {
#ifdef __x86_64__
  if (__builtin_cpu_supports("x86-64-v4"))
    return VectorWidth::Avx512;
  if (__builtin_cpu_supports("x86-64-v3"))
    return VectorWidth::Avx2;
#endif
  return VectorWidth::Baseline;
}

static VectorWidth widestAllowed() {
  const char *variable = std::getenv("LTN_VECTOR_BITS");
  const std::string_view bits = variable != nullptr ? variable : "";
  if (bits == "128")
    return VectorWidth::Baseline;
  if (bits == "256")
    return VectorWidth::Avx2;
  if (bits != "512" && !bits.empty())
    warn("LTN_VECTOR_BITS is ignored, as it is not 128, 256 or 512");
  return VectorWidth::Avx512;
}

VectorWidth widestVectors() {
  static const VectorWidth widest = std::min(widestSupported(), widestAllowed());
  return widest;
}

} // namespace ltn::rt
