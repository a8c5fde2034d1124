#include "runtime/platform/memory_file.h"

#include "runtime/platform/error.h"

#include <sys/mman.h>

namespace ltn::rt {

MemoryFile::MemoryFile(std::string_view contents) : file_(memfd_create("ltn", MFD_CLOEXEC)) {
  if (!file_ || !writeAll(file_.descriptor(), contents))
    fail("cannot make a file in memory: ", systemErrorText());
}

std::string MemoryFile::path() const { return pathOfDescriptor(file_.descriptor()); }

std::string pathOfDescriptor(int descriptor) { return concat("/proc/self/fd/", descriptor); }

} // namespace ltn::rt
