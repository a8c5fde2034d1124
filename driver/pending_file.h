#pragma once

#include "runtime/support/file.h"

#include <cstdint>

namespace ltn::driver {

enum class FileMode : uint8_t {
  Executable,
  /// Keeps the permissions of the file that it replaces, and is on disk before it does.
  Data,
};

/// The whole new contents of a file, written but without a name. Until `commit`, a failure or a
/// signal of any kind leaves the old file as it was and nothing else behind.
class PendingFile {
public:
  PendingFile(std::string path, std::string_view contents, FileMode mode);

  void commit();

private:
  void fill(const rt::File &file) const;
  [[noreturn]] void failToWrite() const;

  std::string path_;
  /// Must outlive the commit.
  std::string_view contents_;
  FileMode mode_;
  /// Not open where the file system cannot make files without names.
  rt::File unnamed_;
};

/// A file that exists only in memory. It has a path for as long as it is open.
class MemoryFile {
public:
  explicit MemoryFile(std::string_view contents = {});

  int descriptor() const { return file_.descriptor(); }
  std::string path() const;

private:
  rt::File file_;
};

} // namespace ltn::driver
