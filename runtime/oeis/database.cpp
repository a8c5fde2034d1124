#include "runtime/oeis/database.h"

#include "runtime/support/error.h"
#include "runtime/support/file.h"

#include <charconv>
#include <cstdlib>
#include <dirent.h>
#include <sys/stat.h>
#include <unistd.h>

#define ZLIB_CONST
#include <zlib.h>

namespace ltn::rt::oeis {
namespace {

constexpr std::string_view gzipMagic = "\x1F\x8B";

bool exists(const std::string &path) { return access(path.c_str(), F_OK) == 0; }

bool isFolder(const std::string &path) {
  struct stat status = {};
  return stat(path.c_str(), &status) == 0 && S_ISDIR(status.st_mode);
}

TextBuilder unpack(std::string_view packed, std::string_view name) {
  constexpr int expectsGzip = 16;
  constexpr size_t piece = size_t{1} << 16;
  z_stream stream{};
  if (inflateInit2(&stream, MAX_WBITS + expectsGzip) != Z_OK)
    refuse("cannot unpack ", name, ": out of memory");
  const std::unique_ptr<z_stream, decltype(&inflateEnd)> closer(&stream, inflateEnd);

  TextBuilder unpacked;
  while (true) {
    const size_t offered = std::min(packed.size(), piece);
    stream.next_in = reinterpret_cast<const Bytef *>(packed.data());
    stream.avail_in = offered;
    stream.next_out = reinterpret_cast<Bytef *>(unpacked.reserve(piece));
    stream.avail_out = piece;
    const int status = inflate(&stream, Z_NO_FLUSH);
    packed.remove_prefix(offered - stream.avail_in);
    unpacked.commit(static_cast<int64_t>(piece - stream.avail_out));

    if (status == Z_STREAM_END && !packed.starts_with(gzipMagic))
      return unpacked;
    if (status == Z_STREAM_END) // Several gzip files joined are one.
      inflateReset(&stream);
    else if (status != Z_OK)
      refuse("cannot unpack ", name, ": ", stream.msg != nullptr ? stream.msg : "it is cut short");
  }
}

} // namespace

std::string dataFolder() {
  const std::string folder = userFolder("XDG_DATA_HOME", ".local/share");
  return folder.empty() ? folder : folder + "/oeis";
}

Document openDataFile(const std::string &path) {
  Bytes bytes = Bytes::readFile(path);
  if (bytes.view().starts_with(gzipMagic))
    bytes = Bytes(unpack(bytes.view(), path).view());
  return {std::move(bytes), path};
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

std::optional<Terms> Database::find(int64_t sequence) {
  std::optional<Terms> longest;
  if (const Document *file = stripped()) {
    if (const std::optional<Entry> entry = findEntry(*file, sequence))
      longest = parseTerms(*file, *entry);
  }
  if (const std::string path = concat(path_, '/', bFileName(sequence));
      isFolder(path_) && exists(path)) {
    if (Terms terms = parseBFile(openDataFile(path)); !longest || terms.size() > longest->size())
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
