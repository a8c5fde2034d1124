// LLD and libedit work on paths. This gives them one that never touches the disk.
#pragma once

#include "runtime/platform/file.h"

namespace ltn::rt {

/// A file that exists only in memory. It has a path for as long as it is open.
class MemoryFile {
public:
  explicit MemoryFile(std::string_view contents = {});

  int descriptor() const { return file_.descriptor(); }
  std::string path() const;

private:
  File file_;
};

/// The path by which a process reaches what it has open as `descriptor`.
std::string pathOfDescriptor(int descriptor);

} // namespace ltn::rt
