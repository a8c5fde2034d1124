// Sequences that are not computed are looked up in the OEIS's own files, wherever the user keeps
// those.
#pragma once

#include "runtime/ltn/oeis/formats.h"

#include <memory>

namespace ltn::rt::oeis {

/// The OEIS data on disk: a `stripped` file, or a folder with that and b-files.
class Database {
public:
  /// The data at `path`; if that is empty, at `$LTN_OEIS`; else in the data folder.
  explicit Database(std::string path);

  /// Nothing if the data does not have the sequence.
  std::optional<Terms> find(int64_t sequence, NumberModel model = NumberModel::Doubles);

  /// Null if there is no such file.
  const Document *stripped();

  /// The sequences that have b-files, rising.
  std::vector<int64_t> sequencesWithBFiles() const;

  /// The message for a sequence that is not there, which says how to get it.
  std::string explainMissing(int64_t sequence) const;

private:
  void requireExistence() const;

  std::string path_;
  /// Whether the user named the path, in which case it must exist.
  bool isChosen_ = true;
  std::unique_ptr<Document> stripped_;
};

/// Where `ltn oeis import` puts data. Empty if the environment names no such place.
std::string dataFolder();

/// Reads a file, and unpacks it if need be.
Document openDataFile(const std::string &path);

/// The sequence that a b-file's name says, if it has the form `b000045.txt`.
std::optional<int64_t> sequenceOfBFile(std::string_view fileName);

} // namespace ltn::rt::oeis
