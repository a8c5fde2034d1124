// The runtime, and the parts of the C and C++ libraries that it can need, are embedded in `ltn`,
// and LLD runs in this process. So linking needs no tool or file of the machine's.
#include "driver/linker.h"

#include "codegen/backend/embedded.h"
#include "runtime/input/bytes.h"
#include "runtime/platform/error.h"
#include "runtime/platform/memory_file.h"

#include <lld/Common/Driver.h>
#include <llvm/Support/raw_ostream.h>
#include <unistd.h>

LLD_HAS_DRIVER(elf)
LTN_EMBED(openingObject, LTN_EMBEDDED "/opening.o")
LTN_EMBED(closingObject, LTN_EMBEDDED "/closing.o")
LTN_EMBED(runtimeArchive, LTN_EMBEDDED "/runtime.a")
LTN_EMBED(systemArchive, LTN_EMBEDDED "/system.a")

namespace ltn::driver {
namespace {

/// Points standard output at a file for a while. It is the one way to get LLD's output without its
/// making a temporary file, and without its removing the old output first.
class OutputRedirection {
public:
  explicit OutputRedirection(const rt::MemoryFile &file) : saved_(dup(STDOUT_FILENO)) {
    dup2(file.descriptor(), STDOUT_FILENO);
  }
  ~OutputRedirection() {
    llvm::outs().flush();
    dup2(saved_.descriptor(), STDOUT_FILENO);
  }

private:
  rt::File saved_;
};

std::string runLinker(std::vector<const char *> arguments,
                      std::initializer_list<std::string_view> inputs) {
  std::vector<rt::MemoryFile> files;
  std::deque<std::string> paths;
  arguments.insert(arguments.begin(), {"ld.lld", "--threads=1", "-O0", "-o", "-"});
  for (const std::string_view input : inputs)
    arguments.push_back(paths.emplace_back(files.emplace_back(input).path()).c_str());

  const rt::MemoryFile output;
  std::string messages;
  llvm::raw_string_ostream stream(messages);
  {
    const OutputRedirection redirection(output);
    if (!lld::elf::link(arguments, stream, stream, /*exitEarly=*/false, /*disableOutput=*/false))
      rt::fail("cannot link: ", rt::trimmed(messages, "\n"));
  }
  return std::string(rt::Bytes::readFile(output.path()).view());
}

} // namespace

std::string linkExecutable(std::string_view object, bool keepsSymbols) {
  std::vector<const char *> arguments = {"-static", "--gc-sections", "--eh-frame-hdr"};
  if (!keepsSymbols)
    arguments.push_back("--strip-all");
  return runLinker(arguments,
                   {openingObject(), object, runtimeArchive(), systemArchive(), closingObject()});
}

std::string linkRelocatable(std::string_view object) {
  return runLinker({"--relocatable"}, {object, runtimeArchive()});
}

} // namespace ltn::driver
