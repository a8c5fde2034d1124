// The runtime, and the parts of the C and C++ libraries that it can need, are embedded in `ltn`,
// and LLD runs in this process. So linking needs no tool or file of the machine's.
#include "driver/linker.h"

#include "codegen/backend/embedded.h"
#include "runtime/input/bytes.h"
#include "runtime/platform/error.h"
#include "runtime/platform/memory_file.h"

#include <lld/Common/Driver.h>
#include <llvm/ADT/StringSet.h>
#include <llvm/Object/Archive.h>
#include <llvm/Object/ObjectFile.h>
#include <llvm/Support/raw_ostream.h>
#include <unistd.h>

LLD_HAS_DRIVER(elf)
LTN_EMBED(openingObject, LTN_EMBEDDED "/opening.o")
LTN_EMBED(closingObject, LTN_EMBEDDED "/closing.o")
LTN_EMBED(runtimeArchive, LTN_EMBEDDED "/runtime.a")
LTN_EMBED(systemArchive, LTN_EMBEDDED "/system.a")
LTN_EMBED(rareRuntimeArchive, LTN_EMBEDDED "/rare_runtime.a")
LTN_EMBED(rareSystemArchive, LTN_EMBEDDED "/rare_system.a")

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

/// Whether `object` refers to anything for big numbers, patterns or tables. The linker would read
/// all of their archives to find that out.
bool needsRareArchives(std::string_view object) {
  const auto file = llvm::cantFail(llvm::object::ObjectFile::createObjectFile({object, "program"}));
  llvm::StringSet<> names;
  for (const llvm::object::SymbolRef symbol : file->symbols())
    names.insert(llvm::cantFail(symbol.getName()));
  const auto archive =
      llvm::cantFail(llvm::object::Archive::create({rareRuntimeArchive(), "rare"}));
  for (const auto &symbol : archive->symbols()) {
    if (names.contains(symbol.getName()))
      return true;
  }
  return false;
}

std::string runLinker(std::vector<const char *> arguments,
                      const std::vector<const rt::MemoryFile *> &inputs) {
  std::deque<std::string> paths;
  arguments.insert(arguments.begin(), {"ld.lld", "--threads=1", "-O0", "-o", "-"});
  for (const rt::MemoryFile *input : inputs)
    arguments.push_back(paths.emplace_back(input->path()).c_str());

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

struct Linker::Inputs {
  rt::MemoryFile opening{openingObject()};
  rt::MemoryFile runtime{runtimeArchive()};
  rt::MemoryFile system{systemArchive()};
  rt::MemoryFile closing{closingObject()};
};

Linker::Linker() : inputs_(std::async([] { return std::make_shared<const Inputs>(); })) {}

std::string Linker::linkExecutable(std::string_view object, bool keepsSymbols) && {
  std::vector<const char *> arguments = {"-static", "--gc-sections", "--eh-frame-hdr"};
  // Functions that are folded into one would confuse a debugger. Nothing compares their addresses.
  if (!keepsSymbols)
    arguments.insert(arguments.end(), {"--strip-all", "--icf=all", "-O1"});
  const rt::MemoryFile program(object);
  const std::shared_ptr<const Inputs> usual = inputs_.get();
  if (!needsRareArchives(object))
    return runLinker(arguments,
                     {&usual->opening, &program, &usual->runtime, &usual->system, &usual->closing});
  const rt::MemoryFile rareRuntime(rareRuntimeArchive());
  const rt::MemoryFile rareSystem(rareSystemArchive());
  return runLinker(arguments, {&usual->opening, &program, &usual->runtime, &rareRuntime,
                               &usual->system, &rareSystem, &usual->closing});
}

std::string linkRelocatable(std::string_view object) {
  const rt::MemoryFile program(object);
  const rt::MemoryFile runtime(runtimeArchive());
  const rt::MemoryFile rareRuntime(rareRuntimeArchive());
  return runLinker({"--relocatable"}, {&program, &runtime, &rareRuntime});
}

} // namespace ltn::driver
