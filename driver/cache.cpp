// An entry is a file named by its key, which it also ends with, so that one cut short by a crash is
// not run. Entries appear by renaming, so runs at the same time need no lock.
#include "driver/cache.h"

#include "runtime/platform/error.h"
#include "runtime/platform/pending_file.h"

#include <fcntl.h>
#include <filesystem>
#include <link.h>
#include <llvm/ADT/StringExtras.h>
#include <llvm/Support/BLAKE3.h>
#include <span>
#include <sys/stat.h>
#include <unistd.h>

namespace ltn::driver {
namespace {

namespace fs = std::filesystem;

constexpr uintmax_t mostBytes = uintmax_t{64} << 20;
constexpr size_t keyBytes = 20;

/// Adds the notes, and so the build ID, of `ltn` or of a library that it has loaded.
int hashBuildId(dl_phdr_info *object, size_t /*size*/, void *hash) {
  for (const ElfW(Phdr) & segment : std::span(object->dlpi_phdr, object->dlpi_phnum)) {
    if (segment.p_type == PT_NOTE) {
      const auto *notes = std::bit_cast<const char *>(object->dlpi_addr + segment.p_vaddr);
      static_cast<llvm::BLAKE3 *>(hash)->update(llvm::StringRef(notes, segment.p_memsz));
    }
  }
  return 0;
}

} // namespace

CacheEntry::CacheEntry(std::initializer_list<std::string_view> ingredients)
    : folder_(rt::userFolder("XDG_CACHE_HOME", ".cache")) {
  llvm::BLAKE3 hash;
  dl_iterate_phdr(hashBuildId, &hash);
  for (const std::string_view ingredient : ingredients) {
    hash.update(concat(ingredient.size(), ':'));
    hash.update(llvm::StringRef(ingredient));
  }
  key_ = llvm::toHex(hash.final<keyBytes>(), /*LowerCase=*/true);
}

bool CacheEntry::isFolderPrivate() const {
  struct stat status = {};
  return stat(folder_.c_str(), &status) == 0 && status.st_uid == geteuid() &&
         (status.st_mode & (S_IWGRP | S_IWOTH)) == 0;
}

rt::File CacheEntry::open() const {
  if (!isFolderPrivate())
    return {};
  rt::File file(::open(concat(folder_, '/', key_).c_str(), O_RDONLY | O_CLOEXEC | O_NOFOLLOW));
  std::string ending(key_.size(), '\0');
  if (!file || lseek(file.descriptor(), -std::ssize(key_), SEEK_END) < 0 ||
      rt::readSome(file.descriptor(), ending.data(), ending.size()) < 0 || ending != key_)
    return {};
  futimens(file.descriptor(), nullptr); // Marks it as just used.
  return file;
}

void CacheEntry::store(std::string executable) const {
  if (folder_.empty())
    return;
  executable += key_;
  try {
    rt::makePrivateFolder(folder_);
    if (!isFolderPrivate())
      return;
    rt::PendingFile(concat(folder_, '/', key_), executable, rt::FileMode::Executable).commit();
  } catch (const rt::Error &) {
    return; // The disk is full or read-only; the program runs all the same.
  }
  evict();
}

void CacheEntry::evict() const {
  // Other runs may be removing entries too, so nothing here is an error.
  std::error_code problem;
  std::vector<std::pair<fs::file_time_type, fs::path>> entries;
  for (fs::directory_iterator entry(folder_, problem); entry != fs::directory_iterator();
       entry.increment(problem)) {
    if (entry->path().filename().native().size() == key_.size())
      entries.emplace_back(entry->last_write_time(problem), entry->path());
  }
  std::ranges::sort(entries, std::greater());
  uintmax_t kept = 0;
  for (const auto &[time, path] : entries) {
    const uintmax_t size = fs::file_size(path, problem);
    kept += problem ? 0 : size;
    if (kept > mostBytes)
      fs::remove(path, problem);
  }
}

} // namespace ltn::driver
