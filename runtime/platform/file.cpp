#include "runtime/platform/file.h"

#include "runtime/platform/concat.h"

#include <cerrno>
#include <cstdlib>
#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

namespace ltn::rt {
namespace {

/// After a failed read or write: waits if that is all it takes, and says whether to try again.
bool shouldRetry(int descriptor, short event) {
  if (errno != EAGAIN)
    return errno == EINTR;
  pollfd wanted{.fd = descriptor, .events = event, .revents = 0};
  poll(&wanted, 1, -1);
  return true;
}

} // namespace

File::~File() {
  if (descriptor_ >= 0)
    close(descriptor_);
}

File File::scratch() {
  for (const char *folder : {static_cast<const char *>(std::getenv("TMPDIR")), "/tmp"}) {
    if (folder == nullptr)
      continue;
    if (File file(open(folder, O_TMPFILE | O_RDWR | O_CLOEXEC, 0600)); file)
      return file;
  }
  return {};
}

bool writeAll(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = write(descriptor, bytes.data(), bytes.size());
    if (written >= 0)
      bytes.remove_prefix(written);
    else if (!shouldRetry(descriptor, POLLOUT))
      return false;
  }
  return true;
}

ssize_t readSome(int descriptor, char *buffer, size_t size) {
  while (true) {
    const ssize_t count = read(descriptor, buffer, size);
    if (count >= 0 || !shouldRetry(descriptor, POLLIN))
      return count;
  }
}

std::string userFolder(const char *variable, std::string_view fallback) {
  // The XDG specification has relative paths ignored.
  if (const char *base = std::getenv(variable); base != nullptr && base[0] == '/')
    return concat(base, "/ltn");
  if (const char *home = std::getenv("HOME"); home != nullptr && home[0] != '\0')
    return concat(home, '/', fallback, "/ltn");
  return {};
}

} // namespace ltn::rt
