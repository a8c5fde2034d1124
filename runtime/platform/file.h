// File descriptors that close themselves, and reads and writes that go on after an interruption.
#pragma once

#include <string>
#include <string_view>
#include <utility>

namespace ltn::rt {

/// An open file descriptor, closed on destruction.
class File {
public:
  File() = default;
  explicit File(int descriptor) : descriptor_(descriptor) {}
  File(File &&other) noexcept : descriptor_(std::exchange(other.descriptor_, -1)) {}
  File &operator=(File &&other) noexcept {
    std::swap(descriptor_, other.descriptor_);
    return *this;
  }
  ~File();

  /// A file in the temporary folder that has no name, so that it vanishes however the process
  /// ends. Not open if there is no such folder to write to.
  static File scratch();

  explicit operator bool() const { return descriptor_ >= 0; }
  int descriptor() const { return descriptor_; }

private:
  int descriptor_ = -1;
};

/// Returns false, with `errno` set, unless every byte was written.
[[nodiscard]] bool writeAll(int descriptor, std::string_view bytes);

/// Like `read`, but waits out signals and non-blocking descriptors.
[[nodiscard]] ssize_t readSome(int descriptor, char *buffer, size_t size);

/// `ltn` under the XDG folder that `variable` names, or under `fallback` in the home folder.
/// Empty if the environment gives neither.
std::string userFolder(const char *variable, std::string_view fallback);

} // namespace ltn::rt
