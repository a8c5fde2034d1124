// The runtime and the parts of the C and C++ libraries that it needs were joined into one object
// when `ltn` was built, and are embedded in it. So LLD has two inputs, and no archive to search.
#include "driver/linker.h"

#include "codegen/backend/embedded.h"
#include "driver/memory_file.h"
#include "runtime/input/bytes.h"
#include "runtime/support/error.h"

#include <lld/Common/Driver.h>
#include <llvm/Support/raw_ostream.h>
#include <unistd.h>

LLD_HAS_DRIVER(elf)
LTN_EMBED(runtimeObject, LTN_RUNTIME_OBJECT)

namespace ltn::driver {
namespace {

/// Points standard output at a file for a while. It is the one way to get LLD's output without its
/// making a temporary file, and without its removing the old output first.
class OutputRedirection {
public:
  explicit OutputRedirection(const MemoryFile &file) : saved_(dup(STDOUT_FILENO)) {
    dup2(file.descriptor(), STDOUT_FILENO);
  }
  ~OutputRedirection() {
    llvm::outs().flush();
    dup2(saved_.descriptor(), STDOUT_FILENO);
  }

private:
  rt::File saved_;
};

} // namespace

std::string link(std::string_view object, bool keepsSymbols) {
  const MemoryFile program(object);
  const MemoryFile runtime(runtimeObject());
  const MemoryFile executable;
  const std::string programPath = program.path();
  const std::string runtimePath = runtime.path();
  std::vector<const char *> arguments = {
      "ld.lld", "-static", "--threads=1",       "--eh-frame-hdr",   "-O0",
      "-o",     "-",       programPath.c_str(), runtimePath.c_str()};
  if (!keepsSymbols)
    arguments.push_back("--strip-all");

  std::string messages;
  llvm::raw_string_ostream stream(messages);
  {
    const OutputRedirection redirection(executable);
    if (!lld::elf::link(arguments, stream, stream, /*exitEarly=*/false, /*disableOutput=*/false))
      rt::fail("cannot link: ", rt::trimmed(messages, "\n"));
  }
  return std::string(rt::Bytes::readFile(executable.path()).view());
}

} // namespace ltn::driver
