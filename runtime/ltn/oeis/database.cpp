#include "runtime/ltn/oeis/database.h"

#include "runtime/input/unpack.h"
#include "runtime/platform/error.h"
#include "runtime/platform/file.h"

#include <charconv>
#include <cstdlib>
#include <dirent.h>
#include <sys/stat.h>
#include <unistd.h>

namespace ltn::rt::oeis {
namespace {

bool exists(const std::string &path) { return access(path.c_str(), F_OK) == 0; }

bool isFolder(const std::string &path) {
  struct stat status = {};
  return stat(path.c_str(), &status) == 0 && S_ISDIR(status.st_mode);
}

} // namespace

std::string dataFolder() {
  const std::string folder = userFolder("XDG_DATA_HOME", ".local/share");
  return folder.empty() ? folder : folder + "/oeis";
}

Document openDataFile(const std::string &path) {
  return {unpack(Bytes::readFile(path), path), path};
}

std::optional<int64_t> sequenceOfBFile(std::string_view fileName) {
  int64_t sequence = -1;
  if (fileName.starts_with('b'))
    std::from_chars(fileName.begin() + 1, fileName.end(), sequence);
  return sequence >= 0 && fileName == bFileName(sequence) ? std::optional(sequence) : std::nullopt;
}

Database::Database(std::string path) : path_(std::move(path)) {
  if (const char *variable = std::getenv("LTN_OEIS"); path_.empty() && variable != nullptr)
    path_ = variable;
  if (path_.empty()) {
    path_ = dataFolder();
    isChosen_ = false;
  }
}

void Database::requireExistence() const {
  if (isChosen_ && !exists(path_))
    refuse("cannot read the OEIS data at ", path_, ": ", systemErrorText());
}

const Document *Database::stripped() {
  requireExistence();
  const std::vector<std::string> candidates =
      isFolder(path_) ? std::vector{path_ + "/stripped", path_ + "/stripped.gz"}
                      : std::vector{path_};
  for (const std::string &candidate : candidates) {
    if (stripped_ == nullptr && exists(candidate))
      stripped_ = std::make_unique<Document>(openDataFile(candidate));
  }
  return stripped_.get();
}

std::optional<Terms> Database::find(int64_t sequence, NumberModel model) {
  std::optional<Terms> longest;
  if (const Document *file = stripped()) {
    if (const std::optional<Entry> entry = findEntry(*file, sequence))
      longest = parseTerms(*file, *entry, model);
  }
  if (const std::string path = concat(path_, '/', bFileName(sequence));
      isFolder(path_) && exists(path)) {
    if (Terms terms = parseBFile(openDataFile(path), model);
        !longest || terms.size() > longest->size())
      longest = std::move(terms);
  }
  return longest;
}

std::vector<int64_t> Database::sequencesWithBFiles() const {
  std::vector<int64_t> sequences;
  const std::unique_ptr<DIR, int (*)(DIR *)> folder(opendir(path_.c_str()), closedir);
  while (const dirent *entry = folder ? readdir(folder.get()) : nullptr) {
    if (const std::optional<int64_t> sequence = sequenceOfBFile(entry->d_name))
      sequences.push_back(*sequence);
  }
  std::ranges::sort(sequences);
  return sequences;
}

std::string Database::explainMissing(int64_t sequence) const {
  return concat(nameOf(sequence), " is not built in, and ",
                exists(path_) ? "not in the OEIS data at " + path_ : "there is no OEIS data",
                "; download https://oeis.org/stripped.gz and run `ltn oeis import stripped.gz`");
}

} // namespace ltn::rt::oeis
