// Finding a container's limits on memory and processors.
#include "runtime/platform/control_groups.h"

#include <filesystem>
#include <fstream>
#include <gtest/gtest.h>

namespace ltn::rt::test {
namespace {

/// A made-up /proc and /sys.
class ControlGroups : public testing::Test {
protected:
  void SetUp() override { ASSERT_NE(mkdtemp(root.data()), nullptr); }
  void TearDown() override { std::filesystem::remove_all(root); }

  void write(const std::string &path, std::string_view contents) const {
    std::filesystem::create_directories(std::filesystem::path(root + path).parent_path());
    std::ofstream(root + path) << contents << '\n';
  }

  std::string root = testing::TempDir() + "groupsXXXXXX";
};

TEST_F(ControlGroups, WithoutFilesThereIsNoLimit) {
  EXPECT_EQ(controlGroupMemory(root), INT64_MAX);
  EXPECT_EQ(controlGroupProcessors(root), INT64_MAX);
}

TEST_F(ControlGroups, Version1HasAGroupForEachController) {
  write("/proc/self/cgroup", "5:cpuset:/other\n4:cpu,cpuacct:/job\n3:memory:/a/b\n0::/other");
  write("/sys/fs/cgroup/memory/memory.limit_in_bytes", "9223372036854771712");
  write("/sys/fs/cgroup/memory/a/b/memory.limit_in_bytes", "5000");
  write("/sys/fs/cgroup/cpu/cpu.cfs_quota_us", "-1");
  write("/sys/fs/cgroup/cpu/job/cpu.cfs_quota_us", "250000");
  write("/sys/fs/cgroup/cpu/job/cpu.cfs_period_us", "100000");
  EXPECT_EQ(controlGroupMemory(root), 5000);
  EXPECT_EQ(controlGroupProcessors(root), 3);
}

TEST_F(ControlGroups, TheTightestLimitOnTheWayUpCounts) {
  write("/proc/self/cgroup", "0::/a/b/unseen");
  write("/sys/fs/cgroup/a/b/memory.max", "max");
  write("/sys/fs/cgroup/a/memory.max", "7000");
  write("/sys/fs/cgroup/a/b/cpu.max", "max 100000");
  write("/sys/fs/cgroup/cpu.max", "50000 100000");
  EXPECT_EQ(controlGroupMemory(root), 7000);
  EXPECT_EQ(controlGroupProcessors(root), 1);
}

} // namespace
} // namespace ltn::rt::test
