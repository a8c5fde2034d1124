// Writing a file so that it is never seen half-written, and so that nothing else about it changes.
//
// A regular file is replaced by renaming a new one over it. Symbolic links stay, and what they lead
// to is replaced. What is not a regular file (/dev/null, a pipe), and what a process already has
// open (/dev/stdout), is written to instead.
#pragma once

#include "runtime/platform/file.h"

#include <cstdint>

namespace ltn::rt {

enum class FileMode : uint8_t {
  /// A new file in every way, as from a linker.
  Executable,
  /// Keeps the owner, permissions and extended attributes of the file that it replaces, and is on
  /// disk before it does.
  Data,
  /// As `Data`, but if it is new, only its owner may read it.
  Private,
};

/// The whole new contents of a file, written but without a name. Until `commit`, a failure or a
/// signal of any kind leaves the old file as it was and nothing else behind.
class PendingFile {
public:
  PendingFile(std::string path, std::string_view contents, FileMode mode);

  void commit();

private:
  void followLinks();
  void fill(const File &file) const;
  void inheritAttributes(const File &file) const;
  [[noreturn]] void failToWrite() const;

  /// As it was given, for messages.
  std::string name_;
  /// Where its symbolic links lead.
  std::string path_;
  /// Must outlive the commit.
  std::string_view contents_;
  FileMode mode_;
  /// Whether it is written to rather than replaced.
  bool isStream_ = false;
  /// The stream, if this process has it open already. Otherwise the new file, unless the file
  /// system cannot make files without names.
  File file_;
};

/// Makes `path`, and any missing folder above it, for the user alone, as the XDG specification
/// asks.
void makePrivateFolder(const std::string &path);

} // namespace ltn::rt
