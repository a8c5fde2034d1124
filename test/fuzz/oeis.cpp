// Any bytes are either refused as OEIS data or read. And in a sorted `stripped` file, the binary
// search finds every entry that reading from the top does.
#include "runtime/ltn/oeis/database.h"
#include "runtime/platform/error.h"
#include "runtime/platform/file.h"

#include <cstdlib>
#include <sys/mman.h>

namespace {

using namespace ltn;
using namespace ltn::rt::oeis;

template <typename Read> void unlessRefused(Read read) {
  try {
    read();
  } catch (const rt::Error &error) {
    if (error.status() != rt::ExitStatus::BadInput)
      std::abort();
  }
}

void checkSearch(const rt::Document &stripped) {
  std::vector<Entry> entries;
  for (std::string_view rest = stripped.text(); !rest.empty();) {
    if (const std::string_view line = rt::takeLine(rest); !isIgnored(line))
      entries.push_back(requireEntry(stripped, line));
  }
  if (std::ranges::adjacent_find(entries, std::greater_equal(), &Entry::sequence) != entries.end())
    return;
  for (const Entry &entry : entries) {
    const std::optional<Entry> found = findEntry(stripped, entry.sequence);
    if (!found || found->terms != entry.terms)
      std::abort();
    parseTerms(stripped, entry);
  }
}

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const char *data, size_t size) {
  const rt::File file(memfd_create("fuzz", 0));
  if (!rt::writeAll(file.descriptor(), {data, size}))
    std::abort();
  unlessRefused([&] {
    const rt::Document document = openDataFile(concat("/proc/self/fd/", file.descriptor()));
    unlessRefused([&] { parseBFile(document); });
    unlessRefused([&] { findEntry(document, 45); });
    checkSearch(document);
  });
  return 0;
}
