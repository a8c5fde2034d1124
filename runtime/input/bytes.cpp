#include "runtime/input/bytes.h"

#include "runtime/support/error.h"
#include "runtime/support/file.h"

#include <csignal>
#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

namespace ltn::rt {
namespace {

/// A smaller file is read more quickly than it is mapped.
constexpr int64_t smallestMappedFile = int64_t{64} << 10;
/// A pipe is kept in memory up to this size.
constexpr int64_t longestPipeHeld = int64_t{2} << 20;
constexpr int64_t readSize = int64_t{256} << 10;

[[noreturn]] void refuseToRead(std::string_view name) {
  refuse("cannot read ", name, ": ", systemErrorText());
}

/// Reads some more into `buffer`; false at the end.
bool readMore(int descriptor, std::string_view name, TextBuilder &buffer) {
  const int64_t room = std::clamp(buffer.capacity(), int64_t{4096}, readSize);
  const ssize_t count = readSome(descriptor, buffer.reserve(room), room);
  if (count < 0)
    refuseToRead(name);
  buffer.commit(count);
  return count > 0;
}

/// Copies `buffer` and the rest of the pipe to `scratch`, and returns the size of it all.
size_t spool(int descriptor, std::string_view name, TextBuilder &buffer, const File &scratch) {
  // A wider pipe lets the writer run ahead. Failure only means that this is not a pipe.
  fcntl(descriptor, F_SETPIPE_SZ, 4 * readSize);
  size_t size = 0;
  for (bool more = true; more; more = readMore(descriptor, name, buffer)) {
    size += buffer.size();
    if (size > maxLength)
      refuse(name, " is longer than the limit of 2^36 bytes");
    if (!writeAll(scratch.descriptor(), buffer.view()))
      refuse("cannot keep ", name, " in the temporary folder: ", systemErrorText());
    buffer.clear();
  }
  return size;
}

void reportTruncation(int /*signal*/) {
  (void)writeAll(STDERR_FILENO, "error: a file shrank while it was being read\n");
  _exit(static_cast<int>(ExitStatus::BadInput));
}

} // namespace

Bytes::Mapping &Bytes::Mapping::operator=(Mapping &&other) noexcept {
  std::swap(start_, other.start_);
  std::swap(size_, other.size_);
  return *this;
}

Bytes::Mapping::~Mapping() {
  if (start_ != nullptr)
    munmap(start_, size_);
}

Bytes::Bytes(std::string_view contents) {
  const size_t size = contents.size() + (2 * padding);
  char *start = copy_.reserve(static_cast<int64_t>(size));
  std::fill_n(start, size, 0);
  std::ranges::copy(contents, start + padding);
  view_ = {start + padding, contents.size()};
}

bool Bytes::tryToMap(int descriptor, size_t size) {
  // The file goes in the middle of a mapping of zeros, which is its padding.
  const auto page = static_cast<size_t>(sysconf(_SC_PAGESIZE));
  void *zeros = mmap(nullptr, size + (3 * page), PROT_READ, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (zeros == MAP_FAILED)
    return false;
  Mapping mapping(zeros, size + (3 * page));
  char *start = static_cast<char *>(zeros) + page;
  if (mmap(start, size, PROT_READ, MAP_PRIVATE | MAP_FIXED, descriptor, 0) == MAP_FAILED)
    return false;
  (void)std::signal(SIGBUS, reportTruncation);
  mapping_ = std::move(mapping);
  view_ = {start, size};
  return true;
}

Bytes Bytes::read(int descriptor, std::string_view name) {
  struct stat status = {};
  if (fstat(descriptor, &status) != 0)
    refuseToRead(name);
  Bytes mapped;
  if (S_ISREG(status.st_mode) && status.st_size >= smallestMappedFile &&
      lseek(descriptor, 0, SEEK_CUR) == 0 && mapped.tryToMap(descriptor, status.st_size))
    return mapped;

  // Something that never ends, like /dev/zero, should meet the memory limit and not fill the disk.
  bool maySpool = !S_ISCHR(status.st_mode);
  TextBuilder buffer;
  while (readMore(descriptor, name, buffer)) {
    if (buffer.size() < longestPipeHeld || !std::exchange(maySpool, false))
      continue;
    if (const File scratch = File::scratch()) {
      if (!mapped.tryToMap(scratch.descriptor(), spool(descriptor, name, buffer, scratch)))
        refuseToRead(name);
      return mapped;
    }
  }
  return Bytes(buffer.view());
}

Bytes Bytes::readFile(const std::string &path) {
  const File file(open(path.c_str(), O_RDONLY | O_CLOEXEC));
  if (!file)
    refuseToRead(path);
  return read(file.descriptor(), path);
}

} // namespace ltn::rt
