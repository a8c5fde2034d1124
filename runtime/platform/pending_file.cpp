// Executables link this. <filesystem> and <random> would bring all of C++'s locales with them, and
// a quarter of a megabyte of the C library, so paths are plain strings here.
#include "runtime/platform/pending_file.h"

#include "runtime/platform/error.h"
#include "runtime/platform/memory_file.h"
#include "runtime/platform/report.h"

#include <charconv>
#include <csignal>
#include <cstring>
#include <fcntl.h>
#include <linux/limits.h>
#include <linux/magic.h>
#include <sys/random.h>
#include <sys/stat.h>
#include <sys/statfs.h>
#include <sys/xattr.h>
#include <unistd.h>

namespace ltn::rt {
namespace {

/// Linux gives up on a chain of symbolic links at this length too.
constexpr int mostLinks = 40;

mode_t permissionsFor(FileMode mode) {
  switch (mode) {
  case FileMode::Executable: return 0777;
  case FileMode::Data: return 0666;
  case FileMode::Private: return 0600;
  }
  __builtin_unreachable();
}

/// The path of `name` in the folder that holds `path`.
std::string beside(const std::string &path, std::string_view name) {
  return concat(path.substr(0, path.rfind('/') + 1), name);
}

std::string folderOf(const std::string &path) { return beside(path, "."); }

/// Empty unless `path` is a symbolic link.
std::string targetOf(const std::string &path) {
  std::string target(PATH_MAX, '\0');
  target.resize(std::max<ssize_t>(readlink(path.c_str(), target.data(), target.size()), 0));
  return target;
}

bool areOneFile(const std::string &path, const std::string &other) {
  struct stat first = {};
  struct stat second = {};
  return stat(path.c_str(), &first) == 0 && stat(other.c_str(), &second) == 0 &&
         first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}

/// A link in /proc stands for an open file. Its text is only a description of that file.
bool isInProc(const std::string &link) {
  struct statfs system = {};
  return statfs(folderOf(link).c_str(), &system) == 0 && system.f_type == PROC_SUPER_MAGIC;
}

/// A copy of the descriptor that `link` stands for, if that is one of this process. Unlike a file
/// that is opened again, it shares its position with whoever else writes there.
File ownDescriptorAt(const std::string &link) {
  if (!areOneFile(folderOf(link), "/proc/self/fd"))
    return {};
  const std::string number = link.substr(link.rfind('/') + 1);
  int descriptor = -1;
  std::from_chars(number.data(), number.data() + number.size(), descriptor);
  return File(fcntl(descriptor, F_DUPFD_CLOEXEC, 0));
}

/// Made from the process ID only as a last resort, as containers that share a folder may have that
/// in common.
std::string temporaryNameBeside(const std::string &path) {
  uint32_t first = getpid();
  uint32_t second = 0;
  (void)getrandom(&first, sizeof first, 0);
  (void)getrandom(&second, sizeof second, 0);
  return beside(path, concat(".ltn-", first, '-', second));
}

/// Access control lists are among these. Any that the user may not set is left out.
void copyExtendedAttributes(const std::string &from, const File &to) {
  std::string names(XATTR_LIST_MAX, '\0');
  std::string value(XATTR_SIZE_MAX, '\0');
  names.resize(std::max<ssize_t>(listxattr(from.c_str(), names.data(), names.size()), 0));
  for (const char *name = names.c_str(); *name != '\0'; name += std::strlen(name) + 1) {
    if (const ssize_t size = getxattr(from.c_str(), name, value.data(), value.size()); size >= 0)
      fsetxattr(to.descriptor(), name, value.data(), size, 0);
  }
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
    : name_(path), path_(std::move(path)), contents_(contents), mode_(mode) {
  followLinks();
  if (struct stat status = {}; stat(path_.c_str(), &status) == 0 && !S_ISREG(status.st_mode))
    isStream_ = true;
  if (isStream_)
    return;
  file_ =
      File(open(folderOf(path_).c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, permissionsFor(mode)));
  if (file_)
    fill(file_);
}

void PendingFile::followLinks() {
  std::string target;
  for (int followed = 0; !(target = targetOf(path_)).empty(); ++followed) {
    if (isInProc(path_)) {
      isStream_ = true;
      file_ = ownDescriptorAt(path_);
      return;
    }
    // Following links by hand must not get round the kernel's refusal to follow one, as it refuses
    // another user's link in /tmp.
    if (struct stat status = {};
        (stat(path_.c_str(), &status) != 0 && errno != ENOENT) || followed == mostLinks)
      failToWrite();
    path_ = target.starts_with('/') ? target : beside(path_, target);
  }
}

void PendingFile::failToWrite() const { fail("cannot write ", name_, ": ", systemErrorText()); }

void PendingFile::fill(const File &file) const {
  if (!file || !writeAll(file.descriptor(), contents_))
    failToWrite();
  if (mode_ == FileMode::Executable || isStream_)
    return;
  inheritAttributes(file);
  if (fsync(file.descriptor()) != 0)
    failToWrite();
}

void PendingFile::inheritAttributes(const File &file) const {
  struct stat old = {};
  if (stat(path_.c_str(), &old) != 0)
    return;
  // Only root may give a file away, but any member of its group may keep that.
  if (fchown(file.descriptor(), old.st_uid, old.st_gid) != 0) {
    const bool keepsGroup = fchown(file.descriptor(), -1, old.st_gid) == 0;
    warn(concat(name_, " cannot keep its ", keepsGroup ? "owner" : "owner and group",
                ", and becomes yours"));
  }
  copyExtendedAttributes(path_, file);
  fchmod(file.descriptor(), old.st_mode & ACCESSPERMS);
}

void PendingFile::commit() {
  if (isStream_) {
    if (!file_)
      file_ = File(open(path_.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC));
    fill(file_);
    return;
  }

  // No call gives a file a name that is taken, so it needs a temporary one for a moment.
  const SignalBlock block;
  const std::string temporary = temporaryNameBeside(path_);
  try {
    if (!file_ || linkat(AT_FDCWD, pathOfDescriptor(file_.descriptor()).c_str(), AT_FDCWD,
                         temporary.c_str(), AT_SYMLINK_FOLLOW) != 0)
      fill(File(
          open(temporary.c_str(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, permissionsFor(mode_))));
    file_ = {}; // A file that is open for writing cannot be executed.
    if (rename(temporary.c_str(), path_.c_str()) != 0)
      failToWrite();
  } catch (const Error &) {
    unlink(temporary.c_str());
    throw;
  }
}

void makePrivateFolder(const std::string &path) {
  for (size_t end = 0; end < path.size();) {
    end = path.find('/', end + 1);
    const std::string folder = path.substr(0, end);
    if (access(folder.c_str(), F_OK) != 0 && mkdir(folder.c_str(), S_IRWXU) != 0 && errno != EEXIST)
      fail("cannot make ", folder, ": ", systemErrorText());
  }
}

} // namespace ltn::rt
