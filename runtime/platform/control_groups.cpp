#include "runtime/platform/control_groups.h"

#include "runtime/platform/concat.h"
#include "runtime/platform/file.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <fcntl.h>

namespace ltn::rt {
namespace {

constexpr int64_t unlimited = INT64_MAX;

/// Empty if there is no such file.
std::string readSmallFile(const std::string &path) {
  const File file(open(path.c_str(), O_RDONLY | O_CLOEXEC));
  std::array<char, 4096> buffer;
  const ssize_t size = file ? readSome(file.descriptor(), buffer.data(), buffer.size()) : 0;
  return {buffer.data(), static_cast<size_t>(std::max<ssize_t>(size, 0))};
}

/// No limit is written as "max" or as -1.
int64_t parseLimit(std::string_view text) {
  int64_t limit = 0;
  std::from_chars(text.begin(), text.end(), limit);
  return limit > 0 ? limit : unlimited;
}

struct Group {
  /// The folder of the topmost group, and the path from there.
  std::string top;
  std::string path = {};
  bool isVersion1 = false;
};

/// The lines of /proc/self/cgroup read `4:cpu,cpuacct:/path` in version 1, and `0::/path` in
/// version 2, which has only those controllers that version 1 has not taken.
Group findGroup(const std::string &root, std::string_view controller) {
  const std::string membership = readSmallFile(root + "/proc/self/cgroup");
  Group group{.top = root + "/sys/fs/cgroup"};
  for (std::string_view rest = membership; !rest.empty();) {
    std::string_view line = rest.substr(0, rest.find('\n'));
    rest.remove_prefix(std::min(line.size() + 1, rest.size()));
    line.remove_prefix(line.find(':') + 1);
    const std::string_view controllers = line.substr(0, line.find(':'));
    const std::string path(line.substr(line.find(':') + 1));
    if (concat(',', controllers, ',').find(concat(',', controller, ',')) != std::string::npos)
      return {.top = concat(group.top, '/', controller), .path = path, .isVersion1 = true};
    if (controllers.empty())
      group.path = path;
  }
  return group;
}

/// The least that `limitIn` gives for the group's folder and those above it. A container may see
/// its own group at the top, and the folders on the way there are then just missing.
int64_t tightestLimit(Group group, const auto &limitIn) {
  int64_t limit = limitIn(group.top);
  for (; group.path.size() > 1 && group.path[0] == '/'; group.path.erase(group.path.rfind('/')))
    limit = std::min(limit, limitIn(group.top + group.path));
  return limit;
}

} // namespace

int64_t controlGroupMemory(const std::string &root) {
  const Group group = findGroup(root, "memory");
  return tightestLimit(group, [&](const std::string &folder) {
    return parseLimit(
        readSmallFile(folder + (group.isVersion1 ? "/memory.limit_in_bytes" : "/memory.max")));
  });
}

int64_t controlGroupProcessors(const std::string &root) {
  const Group group = findGroup(root, "cpu");
  return tightestLimit(group, [&](const std::string &folder) {
    // The group may run for `quota` microseconds in each `period`. Version 2 has both in one file.
    const std::string text =
        readSmallFile(folder + (group.isVersion1 ? "/cpu.cfs_quota_us" : "/cpu.max"));
    const int64_t quota = parseLimit(text);
    if (quota == unlimited)
      return unlimited;
    const int64_t period =
        parseLimit(group.isVersion1 ? readSmallFile(folder + "/cpu.cfs_period_us")
                                    : text.substr(text.find(' ') + 1));
    return period == unlimited ? unlimited : ((quota - 1) / period) + 1;
  });
}

} // namespace ltn::rt
