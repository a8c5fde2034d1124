// In a container, or under systemd, a process may use less than the machine has. Linux keeps those
// limits in files, a folder for each control group, in one of two layouts:
//
//     version 1   /sys/fs/cgroup/CONTROLLER/GROUP/memory.limit_in_bytes, cpu.cfs_quota_us
//     version 2   /sys/fs/cgroup/GROUP/memory.max, cpu.max
//
// A limit on any group above the process's own counts too.
#pragma once

#include <cstdint>
#include <string>

namespace ltn::rt {

// Each gives INT64_MAX if there is no limit. `root` goes before every path, for tests.

int64_t controlGroupMemory(const std::string &root = {});

/// The quota of processor time, as a number of processors, rounded up.
int64_t controlGroupProcessors(const std::string &root = {});

} // namespace ltn::rt
