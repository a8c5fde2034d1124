#include "runtime/support/machine.h"

#include "runtime/support/concat.h"
#include "runtime/support/file.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <fcntl.h>
#include <limits>
#include <sched.h>
#include <sys/resource.h>
#include <sys/sysinfo.h>

namespace ltn::rt {
namespace {

constexpr int64_t unlimited = std::numeric_limits<int64_t>::max();

std::string readSmallFile(const std::string &path) {
  const File file(open(path.c_str(), O_RDONLY | O_CLOEXEC));
  std::array<char, 4096> buffer{};
  const ssize_t size = file ? readSome(file.descriptor(), buffer.data(), buffer.size()) : 0;
  return {buffer.data(), static_cast<size_t>(std::max<ssize_t>(size, 0))};
}

int64_t readLimit(const std::string &path) {
  const std::string text = readSmallFile(path);
  int64_t limit = unlimited; // Stands if the file is missing or says "max".
  std::from_chars(text.data(), text.data() + text.size(), limit);
  return limit;
}

/// The tightest limit on this process's control group and on those above it.
int64_t controlGroupMemory() {
  const std::string membership = readSmallFile("/proc/self/cgroup");
  std::string group;
  if (const size_t start = membership.find("0::/"); start != std::string::npos)
    group = membership.substr(start + 3, membership.find('\n', start) - start - 3);

  int64_t limit = readLimit("/sys/fs/cgroup/memory/memory.limit_in_bytes");
  while (true) {
    limit = std::min(limit, readLimit(concat("/sys/fs/cgroup", group, "/memory.max")));
    if (group.empty())
      return limit;
    group.erase(group.rfind('/'));
  }
}

} // namespace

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
  return sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? CPU_COUNT(&allowed) : 1;
}

VectorWidth widestVectors() {
#ifdef __x86_64__
  if (__builtin_cpu_supports("x86-64-v4"))
    return VectorWidth::Avx512;
  if (__builtin_cpu_supports("x86-64-v3"))
    return VectorWidth::Avx2;
#endif
  return VectorWidth::Baseline;
}

} // namespace ltn::rt
