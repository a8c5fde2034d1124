#include "driver/pending_file.h"

#include "runtime/support/error.h"

#include <csignal>
#include <fcntl.h>
#include <filesystem>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

namespace ltn::driver {
namespace {

namespace fs = std::filesystem;

std::string pathOf(int descriptor) { return concat("/proc/self/fd/", descriptor); }

mode_t permissionsFor(FileMode mode) { return mode == FileMode::Executable ? 0777 : 0666; }

/// Whether `path` is something like /dev/null or a pipe, which is written to and not replaced.
bool isSpecial(const std::string &path) {
  struct stat status = {};
  return stat(path.c_str(), &status) == 0 && !S_ISREG(status.st_mode);
}

/// Holds back Ctrl-C and the like while a temporary name exists.
class SignalBlock {
public:
  SignalBlock() {
    sigset_t all;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &previous_);
  }
  ~SignalBlock() { pthread_sigmask(SIG_SETMASK, &previous_, nullptr); }

private:
  sigset_t previous_{};
};

} // namespace

PendingFile::PendingFile(std::string path, std::string_view contents, FileMode mode)
    : path_(std::move(path)), contents_(contents), mode_(mode) {
  if (isSpecial(path_))
    return;
  // A symbolic link stays, and the file that it leads to is replaced.
  if (std::error_code problem; fs::is_symlink(path_, problem) && fs::exists(path_, problem))
    path_ = fs::canonical(path_, problem);
  const fs::path folder = fs::path(path_).parent_path() / ".";
  unnamed_ = rt::File(open(folder.c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, permissionsFor(mode)));
  if (unnamed_)
    fill(unnamed_);
}

void PendingFile::failToWrite() const {
  rt::fail("cannot write ", path_, ": ", rt::systemErrorText());
}

void PendingFile::fill(const rt::File &file) const {
  if (!file || !rt::writeAll(file.descriptor(), contents_))
    failToWrite();
  if (mode_ != FileMode::Data || isSpecial(path_))
    return;
  if (struct stat old = {}; stat(path_.c_str(), &old) == 0)
    fchmod(file.descriptor(), old.st_mode & ACCESSPERMS);
  if (fsync(file.descriptor()) != 0)
    failToWrite();
}

void PendingFile::commit() {
  if (isSpecial(path_)) {
    fill(rt::File(open(path_.c_str(), O_WRONLY | O_CLOEXEC)));
    return;
  }

  // No call gives a file a name that is taken, so it needs a temporary one for a moment.
  const SignalBlock block;
  const std::string temporary = fs::path(path_).replace_filename(concat(".ltn-", getpid()));
  unlink(temporary.c_str());
  try {
    if (!unnamed_ || linkat(AT_FDCWD, pathOf(unnamed_.descriptor()).c_str(), AT_FDCWD,
                            temporary.c_str(), AT_SYMLINK_FOLLOW) != 0)
      fill(rt::File(
          open(temporary.c_str(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, permissionsFor(mode_))));
    unnamed_ = {}; // A file that is open for writing cannot be executed.
    if (rename(temporary.c_str(), path_.c_str()) != 0)
      failToWrite();
  } catch (const rt::Error &) {
    unlink(temporary.c_str());
    throw;
  }
}

MemoryFile::MemoryFile(std::string_view contents) : file_(memfd_create("ltn", MFD_CLOEXEC)) {
  if (!file_ || !rt::writeAll(file_.descriptor(), contents))
    rt::fail("cannot make a file in memory: ", rt::systemErrorText());
}

std::string MemoryFile::path() const { return pathOf(file_.descriptor()); }

} // namespace ltn::driver
