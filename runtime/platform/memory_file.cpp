#include "runtime/platform/memory_file.h"

#include "runtime/platform/error.h"

#include <sys/mman.h>

namespace ltn::driver {

MemoryFile::MemoryFile(std::string_view contents) : file_(memfd_create("ltn", MFD_CLOEXEC)) {
  if (!file_ || !rt::writeAll(file_.descriptor(), contents))
    rt::fail("cannot make a file in memory: ", rt::systemErrorText());
}

std::string MemoryFile::path() const { return pathOfDescriptor(file_.descriptor()); }

std::string pathOfDescriptor(int descriptor) { return concat("/proc/self/fd/", descriptor); }

} // namespace ltn::driver
