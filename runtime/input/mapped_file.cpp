#include "runtime/input/mapped_file.h"

#include "runtime/platform/error.h"
#include "runtime/platform/machine.h"

#include <algorithm>
#include <array>
#include <atomic>
#include <csignal>
#include <cstring>
#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

namespace ltn::rt {
namespace {

constexpr std::string_view changeMessage = " changed while it was being read";

/// Reading past the end of a file that shrank raises SIGBUS. Contents that are no longer what was
/// checked can lead to the others.
constexpr std::array faults = {SIGBUS, SIGSEGV, SIGFPE, SIGILL, SIGABRT};

std::mutex listMutex;
MappedFile *firstMapped = nullptr;
/// What each signal did before, by its number.
std::array<struct sigaction, SIGSYS> earlierActions;

size_t pageSize() { return static_cast<size_t>(sysconf(_SC_PAGESIZE)); }

/// Fletcher's checksum, on eight words side by side. It is no defence against malice, but unlike a
/// hash it runs as fast as the cache delivers bytes, and every input pays for it.
uint64_t checksumOf(std::string_view bytes) {
  return withVectors(widestVectors(), [&]() __attribute__((always_inline)) {
    using Words = uint64_t __attribute__((vector_size(64)));
    Words sums = {};
    Words sumsOfSums = {};
    const auto add = [&](size_t offset, size_t count) __attribute__((always_inline)) {
      Words words = {};
      std::memcpy(&words, bytes.data() + offset, count);
      sums += words;
      sumsOfSums += sums;
    };
    size_t offset = 0;
    for (; offset + sizeof(Words) <= bytes.size(); offset += sizeof(Words))
      add(offset, sizeof(Words));
    add(offset, bytes.size() - offset);

    // Rotating and multiplying by a large odd number keeps the lanes from cancelling each other.
    uint64_t checksum = 0;
    for (const uint64_t lane :
         std::bit_cast<std::array<uint64_t, 16>>(std::array{sums, sumsOfSums}))
      checksum = std::rotl((checksum + lane) * 0x9E37'79B9'7F4A'7C15, 32);
    return checksum;
  });
}

int64_t nanosecondsOf(timespec time) { return (time.tv_sec * 1'000'000'000) + time.tv_nsec; }

/// Time stamps move in ticks of the kernel's clock or, on older file systems, of two seconds.
bool isWithinATick(timespec stamp) {
  timespec now{};
  clock_gettime(CLOCK_REALTIME_COARSE, &now);
  return nanosecondsOf(now) - nanosecondsOf(stamp) <= (stamp.tv_nsec == 0 ? 2'000'000'000 : 0);
}

} // namespace

std::unique_ptr<MappedFile> MappedFile::open(int descriptor, const struct stat &status,
                                             std::string_view name) {
  const auto size = static_cast<size_t>(status.st_size);
  File own(fcntl(descriptor, F_DUPFD_CLOEXEC, 0));
  void *zeros =
      mmap(nullptr, size + (3 * pageSize()), PROT_READ, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (zeros == MAP_FAILED)
    return nullptr;
  char *start = static_cast<char *>(zeros) + pageSize();
  std::unique_ptr<MappedFile> file(new MappedFile({start, size}, std::move(own), status, name));

  // The last page is a private copy. Otherwise what is appended would show where zeros must be.
  const size_t shared = (size - 1) / pageSize() * pageSize();
  const auto rest = static_cast<ssize_t>(size - shared);
  const bool isMapped =
      file->file_ &&
      mmap(start, shared, PROT_READ, MAP_PRIVATE | MAP_FIXED, descriptor, 0) != MAP_FAILED &&
      mprotect(start + shared, pageSize(), PROT_READ | PROT_WRITE) == 0 &&
      pread(descriptor, start + shared, rest, static_cast<off_t>(shared)) == rest;
  return isMapped ? std::move(file) : nullptr;
}

MappedFile::MappedFile(std::string_view view, File file, const struct stat &status,
                       std::string_view name)
    : view_(view), file_(std::move(file)), status_(status),
      isFresh_(status.st_nlink > 0 && isWithinATick(status.st_ctim)), name_(name) {
  const std::scoped_lock lock(listMutex);
  next_ = std::exchange(firstMapped, this);
  if (static bool handlesFaults = false; !std::exchange(handlesFaults, true)) {
    struct sigaction action = {};
    action.sa_handler = onFault;
    action.sa_flags = SA_NODEFER;
    for (const int signal : faults)
      sigaction(signal, &action, &earlierActions[signal]);
  }
}

MappedFile::~MappedFile() {
  const std::scoped_lock lock(listMutex);
  MappedFile **link = &firstMapped;
  while (*link != this)
    link = &(*link)->next_;
  *link = next_;
  munmap(const_cast<char *>(view_.data()) - pageSize(), view_.size() + (3 * pageSize()));
}

void MappedFile::remember(std::string_view part) {
  const uint64_t checksum = checksumOf(part);
  const std::scoped_lock lock(mutex_);
  witnesses_.push_back({.part = part, .checksum = checksum});
}

bool MappedFile::hasChanged() const {
  struct stat now = {};
  if (fstat(file_.descriptor(), &now) != 0 || now.st_size < status_.st_size)
    return true;
  if (witnesses_.empty())
    return nanosecondsOf(now.st_mtim) != nanosecondsOf(status_.st_mtim);
  // Unlike the time of the last write, this one cannot be set back.
  if (!isFresh_ && nanosecondsOf(now.st_ctim) == nanosecondsOf(status_.st_ctim))
    return false;

  // The ending was copied at the start, so it shows a change that came before any checksum.
  std::array<char, 1024> ending;
  const std::string_view copied = view_.substr(view_.size() - ending.size());
  return pread(file_.descriptor(), ending.data(), ending.size(),
               status_.st_size - std::ssize(ending)) != std::ssize(ending) ||
         !std::ranges::equal(ending, copied) ||
         std::ranges::any_of(witnesses_, [](const Witness &witness) {
           return checksumOf(witness.part) != witness.checksum;
         });
}

const MappedFile *MappedFile::findChanged() {
  const MappedFile *file = firstMapped;
  while (file != nullptr && !file->hasChanged())
    file = file->next_;
  return file;
}

void MappedFile::requireAllUnchanged() {
  if (const MappedFile *file = findChanged())
    refuseAsChanged(file->name_);
}

void MappedFile::blamingChanges(const std::function<void()> &work) {
  try {
    work();
  } catch (...) {
    requireAllUnchanged();
    throw;
  }
}

void MappedFile::onFault(int signal) {
  // Looking at the files may itself raise SIGBUS, which then comes back here.
  static thread_local bool isLooking = false;
  const MappedFile *changed = std::exchange(isLooking, true) ? nullptr : findChanged();
  if (changed == nullptr && signal != SIGBUS) {
    sigaction(signal, &earlierActions[signal], nullptr);
    (void)std::raise(signal);
    return;
  }
  // All threads may fault at once, but only one is to say so.
  for (static std::atomic_flag isReported; isReported.test_and_set();)
    pause();
  // A file may have shrunk and grown back since, or its disk may have failed.
  const std::string_view name = changed != nullptr ? std::string_view(changed->name_) : "a file";
  for (const std::string_view piece :
       std::array<std::string_view, 4>{"error: ", name, changeMessage, "\n"})
    (void)writeAll(STDERR_FILENO, piece);
  _exit(static_cast<int>(ExitStatus::BadInput));
}

void refuseAsChanged(std::string_view name) { refuse(name, changeMessage); }

} // namespace ltn::rt
