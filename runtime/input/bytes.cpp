#include "runtime/input/bytes.h"

#include "runtime/platform/error.h"
#include "runtime/platform/file.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <unistd.h>

namespace ltn::rt {
namespace {

/// A smaller file is read more quickly than it is mapped.
constexpr int64_t smallestMappedFile = int64_t{64} << 10;
/// A spool stays in memory up to this size.
constexpr int64_t largestHeld = int64_t{2} << 20;
constexpr int64_t largestPiece = int64_t{256} << 10;

[[noreturn]] void refuseToRead(std::string_view name) {
  refuse("cannot read ", name, ": ", systemErrorText());
}

} // namespace

Bytes::Bytes(std::string_view contents) {
  const size_t size = contents.size() + (2 * padding);
  char *start = copy_.reserve(static_cast<int64_t>(size));
  std::fill_n(start, size, 0);
  std::ranges::copy(contents, start + padding);
  view_ = {start + padding, contents.size()};
}

Bytes Bytes::read(int descriptor, std::string_view name) {
  struct stat status = {};
  if (fstat(descriptor, &status) != 0)
    refuseToRead(name);
  if (S_ISREG(status.st_mode) && status.st_size >= smallestMappedFile &&
      lseek(descriptor, 0, SEEK_CUR) == 0) {
    if (std::unique_ptr<MappedFile> file = MappedFile::open(descriptor, status, name)) {
      lseek(descriptor, status.st_size, SEEK_SET); // As if it had been read, for the next command.
      return Bytes(std::move(file));
    }
  }

  // Something that never ends, like /dev/zero, should meet the memory limit and not fill the disk.
  Spool spool(name, /*mayUseDisk=*/!S_ISCHR(status.st_mode));
  for (bool isWidened = false;;) {
    const std::span<char> room = spool.reserve();
    if (std::ssize(room) == largestPiece && !std::exchange(isWidened, true))
      fcntl(descriptor, F_SETPIPE_SZ,
            4 * largestPiece); // Lets the writer of a long pipe run ahead.
    const ssize_t count = readSome(descriptor, room.data(), room.size());
    if (count < 0)
      refuseToRead(name);
    if (count == 0)
      return spool.finish();
    spool.commit(count);
  }
}

Bytes Bytes::readFile(const std::string &path) {
  const File file(open(path.c_str(), O_RDONLY | O_CLOEXEC));
  if (!file)
    refuseToRead(path);
  return read(file.descriptor(), path);
}

std::span<char> Spool::reserve() {
  const int64_t room = std::clamp(buffer_.capacity(), int64_t{4096}, largestPiece);
  return {buffer_.reserve(room), static_cast<size_t>(room)};
}

void Spool::openScratch() {
  scratch_ = File::scratch();
  // Half of what is free, so that other programs are left room.
  struct statvfs disk = {};
  if (scratch_ && fstatvfs(scratch_.descriptor(), &disk) == 0 && disk.f_blocks > 0)
    mostFlushed_ = std::min(mostFlushed_, static_cast<int64_t>(disk.f_bavail * disk.f_frsize / 2));
}

void Spool::commit(size_t count) {
  task_.advanceTo(flushed_);
  buffer_.commit(static_cast<int64_t>(count));
  if (buffer_.size() >= largestHeld && std::exchange(mayUseDisk_, false))
    openScratch();
  if (scratch_)
    flush();
}

void Spool::flush() {
  flushed_ += buffer_.size();
  constexpr std::string_view cure = "; --live handles each line as it comes, and keeps none";
  if (flushed_ > mostFlushed_)
    refuse(name_, " goes on past ", mostFlushed_ >> 20, " MiB, and would fill the temporary folder",
           cure);
  if (!writeAll(scratch_.descriptor(), buffer_.view()))
    refuse("cannot keep ", name_, " in the temporary folder: ", systemErrorText(), cure);
  buffer_.clear();
}

Bytes Spool::finish() {
  if (!scratch_)
    return Bytes(buffer_.view());
  struct stat status = {};
  std::unique_ptr<MappedFile> file = fstat(scratch_.descriptor(), &status) == 0
                                         ? MappedFile::open(scratch_.descriptor(), status, name_)
                                         : nullptr;
  if (file == nullptr)
    refuseToRead(name_);
  return Bytes(std::move(file));
}

} // namespace ltn::rt
